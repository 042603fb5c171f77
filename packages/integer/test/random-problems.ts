import { createProblem, type Problem } from "@mehrotra/core";
import { below, list, type Random } from "../../crossover/test/problems.js";

export const between = (random: Random, least: number, most: number) => least + below(random, most - least + 1);
export const dot = (a: number[], b: number[]) => a.reduce((sum, value, j) => sum + value * b[j], 0);

/** A small problem, with its optimum by enumeration: undefined where it has no point. */
export interface Case {
  readonly problem: Problem;
  readonly optimum: number | undefined;
}

export function enumerate(lower: number[], upper: number[], sense: number, value: (x: number[]) => number | undefined) {
  let best: number | undefined;
  const x = lower.slice();
  for (let j = 0; j < x.length; ) {
    const found = value(x);
    if (found !== undefined && (best === undefined || sense * found < sense * best)) best = found;
    for (j = 0; j < x.length && ++x[j] > upper[j]; j++) x[j] = lower[j];
  }
  return best;
}

function pure(
  random: Random,
  A: number[][],
  rowLower: number[],
  rowUpper: number[],
  lower: number[],
  upper: number[],
  cost: number[],
  Q?: number[][],
): Case {
  const sense = Q || random() < 0.5 ? 1 : -1;
  const offset = between(random, -2, 2) / 4;
  const problem = createProblem({
    ...{ sense: sense > 0 ? "minimize" : "maximize", offset, cost, A, rowLower, rowUpper, Q },
    ...{ colLower: lower, colUpper: upper, integer: cost.map(() => true) },
  });
  const value = (x: number[]) =>
    A.every((row, i) => dot(row, x) >= rowLower[i] && dot(row, x) <= rowUpper[i])
      ? offset +
        dot(cost, x) +
        (Q
          ? dot(
              x,
              Q.map((row) => dot(row, x)),
            ) / 2
          : 0)
      : undefined;
  return { problem, optimum: enumerate(lower, upper, sense, value) };
}

/** Rows of every kind over small ranges, some of them negative. About a fifth have no point. */
export function general(random: Random, isQuadratic = false): Case {
  const columns = between(random, 2, isQuadratic ? 5 : 9);
  const lower = list(columns, () => between(random, -2, 1));
  const upper = lower.map((low) => low + between(random, 1, columns > 6 ? 2 : 5));
  const near = lower.map((low, j) => between(random, low, upper[j]));
  const size = [1, 3, 20][below(random, 3)];
  const A = list(between(random, 1, 7), () => list(columns, () => (random() < 0.6 ? between(random, -size, size) : 0)));
  const kinds = A.map(() => below(random, 6));
  const side = (i: number, sign: number) => dot(A[i], near) + (sign * between(random, -1, 2 * size)) / 2;
  const rowLower = kinds.map((kind, i) => (kind < 2 ? -Infinity : kind === 5 ? dot(A[i], near) : side(i, -1)));
  const rowUpper = kinds.map((kind, i) =>
    kind === 5 ? rowLower[i] : kind < 2 || kind === 4 ? Math.max(side(i, 1), rowLower[i]) : Infinity,
  );
  const cost = list(columns, () => between(random, -9, 9) * (size > 3 ? 1 + random() : 1));
  const root = list(columns, () => list(2, () => between(random, -2, 2)));
  const Q = isQuadratic ? root.map((a) => root.map((b) => dot(a, b))) : undefined;
  return pure(random, A, rowLower, rowUpper, lower, upper, cost, Q);
}

/** One or two equations with large weights, which relaxations say little about. */
export function equalityKnapsack(random: Random): Case {
  const columns = between(random, 6, 12);
  const most = [50, 5000, 1e9][below(random, 3)];
  const near = list(columns, () => below(random, 2));
  const A = list(between(random, 1, 2), () => list(columns, () => most - below(random, Math.min(most, 1e4))));
  const sides = A.map((row) => dot(row, near) + (random() < 0.3 ? 1 : 0));
  return pure(
    random,
    A,
    sides,
    sides,
    list(columns, () => 0),
    list(columns, () => 1),
    list(columns, () => between(random, -20, 20)),
  );
}

/** Packing, covering, partitioning and implications, repeated in blocks so that there are symmetries. */
export function logical(random: Random): Case {
  const blocks = between(random, 1, 3);
  const width = Math.floor(13 / blocks);
  const columns = blocks * width;
  const A: number[][] = [];
  const rowLower: number[] = [];
  const rowUpper: number[] = [];
  for (let i = between(random, 2, 2 * width); i > 0; i--) {
    const part = list(width, () => (random() < 2.5 / width ? [1, 1, 1, -1, 2][below(random, 5)] : 0));
    const [low, high] = [
      [-Infinity, 1],
      [-Infinity, 1],
      [-Infinity, 2],
      [1, Infinity],
      [0, Infinity],
      [1, 1],
    ][below(random, 6)];
    if (!part.some((a) => a > 0)) continue;
    for (const block of random() < 0.3 ? [-1] : list(blocks, (k) => k)) {
      A.push(list(columns, (j) => (block < 0 || Math.floor(j / width) === block ? part[j % width] : 0)));
      rowLower.push(low);
      rowUpper.push(high);
    }
  }
  A.push(list(columns, () => 1));
  rowLower.push(1);
  rowUpper.push(between(random, 3, columns));
  const cost = list(width, () => between(random, -3, 6));
  return pure(
    random,
    A,
    rowLower,
    rowUpper,
    list(columns, () => 0),
    list(columns, () => 1),
    list(columns, (j) => cost[j % width]),
  );
}

/** Suppliers with a fixed charge each, tied to their amounts by a big M. The cheapest open ones fill the demand. */
export function fixedCharge(random: Random): Case {
  const count = between(random, 2, 7);
  const M = 10 ** between(random, 3, 12);
  const demand = between(random, 1, 400) / 8;
  const price = list(count, () => between(random, 1, 40) / 4);
  const charge = list(count, () => between(random, 1, 200));
  const capacity = list(count, () => (random() < 0.3 ? Infinity : between(random, 5, 40)));
  const surplus = random() < 0.5 ? demand : Infinity;
  const problem = createProblem({
    cost: [...price, ...charge],
    A: [
      ...list(count, (i) => list(2 * count, (j) => (j === i ? 1 : j === count + i ? -M : 0))),
      list(2 * count, (j) => +(j < count)),
    ],
    rowLower: [...list(count, () => -Infinity), demand],
    rowUpper: [...list(count, () => 0), surplus],
    colUpper: [...capacity, ...list(count, () => 1)],
    integer: list(2 * count, (j) => j >= count),
  });
  const byPrice = list(count, (i) => i).sort((a, b) => price[a] - price[b]);
  const value = (open: number[]) => {
    let left = demand;
    let total = dot(charge, open);
    for (const i of byPrice) {
      const amount = open[i] ? Math.min(left, capacity[i]) : 0;
      total += price[i] * amount;
      left -= amount;
    }
    return left > 0 ? undefined : total;
  };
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

/** Jobs with release times on one machine, kept apart by big Ms. Every order is tried. */
export function sequencing(random: Random): Case {
  const jobs = between(random, 2, 5);
  const M = 10 ** between(random, 3, 10);
  const length = list(jobs, () => between(random, 1, 40) / 4);
  const release = list(jobs, () => between(random, 0, 15));
  const weight = list(jobs, () => between(random, 1, 5));
  const pairs = list(jobs, (i) => list(i, (k) => [i, k])).flat();
  const row = (first: number, second: number, pair: number, size: number) =>
    list(jobs + pairs.length, (j) => (j === second ? 1 : j === first ? -1 : j === jobs + pair ? size : 0));
  const problem = createProblem({
    cost: [...weight, ...pairs.map(() => 0)],
    A: pairs.flatMap(([i, k], pair) => [row(i, k, pair, M), row(k, i, pair, -M)]),
    rowLower: pairs.flatMap(([i, k]) => [length[i], length[k] - M]),
    colLower: [...release, ...pairs.map(() => 0)],
    colUpper: [...release.map(() => Infinity), ...pairs.map(() => 1)],
    integer: list(jobs + pairs.length, (j) => j >= jobs),
  });
  const best = (left: number[], now: number): number =>
    left.length === 0
      ? 0
      : Math.min(
          ...left.map(
            (i) =>
              weight[i] * Math.max(now, release[i]) +
              best(
                left.filter((k) => k !== i),
                Math.max(now, release[i]) + length[i],
              ),
          ),
        );
  return {
    problem,
    optimum: best(
      list(jobs, (i) => i),
      0,
    ),
  };
}

/** The same problem with its objective, rows and continuous columns in other units, all powers of two. */
export function inOtherUnits(random: Random, { problem, optimum }: Case): Case {
  const unit = (spread: number) => 2 ** between(random, -spread, spread);
  const money = unit(30);
  const rows = problem.rowLower.map(() => unit(20));
  const columns = problem.cost.map((_, j) => (problem.integer?.[j] ? 1 : unit(20)));
  const { A, Q } = problem;
  const values = A.values.slice();
  for (let j = 0; j < A.columns; j++) {
    for (let e = A.colStart[j]; e < A.colStart[j + 1]; e++) values[e] *= rows[A.rowIndex[e]] / columns[j];
  }
  const restated: Problem = {
    ...problem,
    offset: problem.offset * money,
    cost: problem.cost.map((cost, j) => (cost * money) / columns[j]),
    ...(Q && { Q: { ...Q, values: Q.values.map((value) => value * money) } }),
    A: { ...A, values },
    rowLower: problem.rowLower.map((side, i) => side * rows[i]),
    rowUpper: problem.rowUpper.map((side, i) => side * rows[i]),
    colLower: problem.colLower.map((side, j) => side * columns[j]),
    colUpper: problem.colUpper.map((side, j) => side * columns[j]),
  };
  return { problem: restated, optimum: optimum === undefined ? undefined : optimum * money };
}
