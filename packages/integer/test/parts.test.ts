import { createProblem, type Problem } from "@mehrotra/core";
import { describe, expect, it } from "vitest";
import { below, list, seeded } from "../../crossover/test/problems.js";
import { Knapsack } from "../src/cuts/knapsack.js";
import { liftCover } from "../src/cuts/lifted-cover.js";
import { bestRounding, round } from "../src/cuts/mixed-integer-rounding.js";
import { commonStep } from "../src/model.js";
import { objectiveStep } from "../src/objective-step.js";
import { Draft } from "../src/presolve/draft.js";
import { breakSymmetry } from "../src/presolve/symmetry.js";
import { restate } from "../src/statement.js";

const modelOf = (problem: Problem) => restate(problem, true).model;

it.each([
  [[6, -15, 21], 3],
  [[0.1, 0.25, 1.35], 0.05],
  [[1e9 + 1, 1e9], 1],
  [[1, Math.PI, Math.E], 0],
])("the common step of %j is %d", (values, step) => {
  expect(commonStep(values)).toBeCloseTo(step, 14);
});

describe.each([
  ["a lifted cover", liftCover],
  [
    "a rounding",
    (knapsack: Knapsack) => {
      const divisor = bestRounding(knapsack, false);
      return divisor > 0 && round(knapsack, divisor) > 0;
    },
  ],
])("%s", (_, cut) => {
  it("cuts off the fractional point, and no binary one", () => {
    let found = 0;
    for (let seed = 0; seed < 150; seed++) {
      const random = seeded(seed);
      const weights = list(7, () => (1 + below(random, 30)) * (random() < 0.2 ? -1 : 1));
      const point = weights.map(() => [0, 1, 1, random()][below(random, 4)]);
      const limit = weights.reduce((sum, weight, k) => sum + weight * point[k], 0);
      const knapsack = Object.assign(new Knapsack(7), { count: 7, limit, spill: 0, spillNorm: 0 });
      knapsack.term.set(list(7, (k) => 2 * k));
      knapsack.weight.set(weights);
      knapsack.value.set(point);
      knapsack.range.fill(1);
      if (!cut(knapsack)) continue;
      found++;
      const excess = (x: number[]) =>
        x.reduce(
          (sum, value, k) => sum + knapsack.weight[k] * (knapsack.term[k] & 1 ? 1 - value : value),
          -knapsack.limit,
        );
      expect(excess(point)).toBeGreaterThan(0);
      const binary = list(128, (bits) => list(7, (k) => (bits >> k) & 1));
      const fitting = binary.filter((x) => x.reduce((sum, value, k) => sum + weights[k] * value, 0) <= limit);
      expect(Math.max(...fitting.map(excess))).toBeLessThan(1e-9);
    }
    expect(found).toBeGreaterThan(30);
  });
});

it("orders identical bins, and leaves unlike ones alone", () => {
  const orderings = (sizes: number[]) => {
    // Three items in each bin's columns, and then the bin itself.
    const bins = list(4, (bin) => list(16, (j) => (j >> 2 === bin ? [3, 5, 6, -sizes[bin]][j & 3] : 0)));
    const items = list(3, (item) => list(16, (j) => +((j & 3) === item)));
    const sides = { rowLower: [...bins.map(() => -Infinity), 1, 1, 1], rowUpper: [0, 0, 0, 0, 1, 1, 1], colUpper: 1 };
    const cost = list(16, (j) => +((j & 3) === 3));
    const draft = new Draft(
      modelOf(createProblem({ cost, A: [...bins, ...items], ...sides, integer: list(16, () => 1) })),
    );
    breakSymmetry(draft);
    return draft.rows.slice(7).map(({ index }) => index.join(" ≥ "));
  };
  expect(orderings([9, 9, 9, 9]).sort()).toEqual(["11 ≥ 15", "3 ≥ 7", "7 ≥ 11"]);
  expect(orderings([9, 10, 9, 11])).toEqual(["3 ≥ 11"]);
});

it("finds the grid of a makespan, but none where a continuous column is scaled", () => {
  const step = (factor: number) => {
    const A = [
      [1, -factor, 100],
      [-1, 1, -100],
    ];
    return objectiveStep(modelOf(createProblem({ cost: [3, 0, 0], A, rowLower: [4, -94], integer: [0, 0, 1] })));
  };
  expect([step(1), step(1.7)]).toEqual([6, 0]);
});
