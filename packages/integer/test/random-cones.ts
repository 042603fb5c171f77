import { createProblem } from "@mehrotra/core";
import { below, list, type Random } from "../../crossover/test/problems.js";
import { between, type Case, dot, enumerate } from "./random-problems.js";

const unitRow = (length: number, at: number, value: number) => list(length, (j) => (j === at ? value : 0));

/** Integers within an ellipsoid, often on its edge, and a half-space. */
export function ellipsoid(random: Random): Case {
  const count = between(random, 2, 4);
  const [weights, cost, tilt, side] = [
    [1, 4],
    [-9, 9],
    [-6, 6],
    [-3, 3],
  ].map(([least, most]) => list(count, () => between(random, least, most)));
  const [radius, most] = [between(random, -3, 30), between(random, -3, 4)];
  const each = [...cost.keys()];
  const problem = createProblem({
    ...{ cost, A: [tilt, side], rowUpper: [radius, most], colLower: -4, colUpper: 4, integer: cost.map(() => true) },
    quadraticRows: [{ row: 0, first: each, second: each, values: weights }],
  });
  const isInside = (x: number[]) =>
    x.reduce((sum, value, j) => sum + (weights[j] * value + tilt[j]) * value, 0) <= radius;
  const value = (x: number[]) => (isInside(x) && dot(side, x) <= most ? dot(cost, x) : undefined);
  return {
    problem,
    optimum: enumerate(
      list(count, () => -4),
      list(count, () => 4),
      1,
      value,
    ),
  };
}

/** The point of a lattice that is nearest a target, in a cone of the distance and the residuals. It may hit the target. */
export function nearestPoint(random: Random): Case {
  const count = between(random, 2, 4);
  const basis = list(between(random, 2, 4), () => list(count, () => between(random, -4, 4)));
  const target = basis.map(() => between(random, -12, 12) / 2);
  const prices = list(count, () => between(random, 0, 3) / 4);
  const rest = basis.length + 1;
  const problem = createProblem({
    offset: 1,
    cost: [...prices, ...unitRow(rest, 0, 1)],
    A: basis.map((row, i) => [...row, ...unitRow(rest, i + 1, -1)]),
    rowLower: target,
    rowUpper: target,
    colLower: list(count + rest, (j) => (j < count ? 0 : -Infinity)),
    colUpper: list(count + rest, (j) => (j < count ? 4 : Infinity)),
    integer: list(count + rest, (j) => j < count),
    cones: [{ kind: "second-order", members: list(rest, (k) => count + k) }],
  });
  const value = (x: number[]) => 1 + dot(prices, x) + Math.hypot(...basis.map((row, i) => dot(row, x) - target[i]));
  return {
    problem,
    optimum: enumerate(
      list(count, () => 0),
      list(count, () => 4),
      1,
      value,
    ),
  };
}

/**
 * Plants share a demand, each with a charge for running and a cost of half its output squared. A plant that is off is on
 * the edge of its cone `2 × cost × on ≥ output²`, which has no interior there. Half of the cases also bound the output.
 */
export function plants(random: Random, asRows = false): Case {
  const count = between(random, 2, 6);
  const charges = list(count, () => between(random, 1, 30));
  const rates = list(count, () => between(random, 1, 8) / 4);
  const demand = between(random, 1, 12);
  const links = list(below(random, 2) * count, (k) => [...unitRow(count, k, -demand), ...unitRow(2 * count, k, 1)]);
  const atMostZero = [...list(asRows ? count : 0, () => list(3 * count, () => 0)), ...links];
  const problem = createProblem({
    cost: [...charges, ...list(count, () => 0), ...rates],
    A: [...atMostZero, list(3 * count, (j) => +(j >= count && j < 2 * count))],
    rowLower: [...atMostZero.map(() => -Infinity), demand],
    rowUpper: [...atMostZero.map(() => 0), demand],
    colUpper: list(3 * count, (j) => (j < count ? 1 : Infinity)),
    integer: list(3 * count, (j) => j < count),
    ...(asRows
      ? {
          quadraticRows: list(count, (k) => ({
            row: k,
            first: [count + k, k],
            second: [count + k, 2 * count + k],
            values: [1, -2],
          })),
        }
      : { cones: list(count, (k) => ({ kind: "rotated", members: [2 * count + k, k, count + k] })) }),
  });
  const value = (on: number[]) =>
    on.includes(1)
      ? dot(charges, on) + demand ** 2 / 2 / on.reduce((sum, flag, k) => sum + flag / rates[k], 0)
      : undefined;
  return {
    problem,
    optimum: enumerate(
      list(count, () => 0),
      list(count, () => 1),
      1,
      value,
    ),
  };
}

/** The shortest whole length that reaches a point of whole coordinates beyond a line. Pythagorean triples lie on the cone. */
export function wholeLength(random: Random): Case {
  const side = [0, between(random, 1, 5), between(random, 1, 5)];
  const cost = [between(random, 3, 9), between(random, -2, 2), between(random, -2, 2)];
  const least = between(random, 0, 50);
  const cones = [{ kind: "second-order" as const, members: [0, 1, 2] }];
  const problem = createProblem({ cost, A: [side], rowLower: least, colUpper: 13, integer: [true, true, true], cones });
  const value = (x: number[]) =>
    x[0] ** 2 >= x[1] ** 2 + x[2] ** 2 && dot(side, x) >= least ? dot(cost, x) : undefined;
  return { problem, optimum: enumerate([0, 0, 0], [13, 13, 13], 1, value) };
}
