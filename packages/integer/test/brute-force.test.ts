import { describe, expect, it } from "vitest";
import { list, type Random, seeded } from "../../crossover/test/problems.js";
import { integer } from "../src/index.js";
import { ellipsoid, nearestPoint, plants, wholeLength } from "./random-cones.js";
import {
  type Case,
  equalityKnapsack,
  fixedCharge,
  general,
  inOtherUnits,
  logical,
  sequencing,
} from "./random-problems.js";
import { knapsacks, network, optimumByHighs, solve, stackWith } from "./solver.js";

const unreduced = stackWith(integer({ presolve: false })).solve;

function expectAgreement(solver: typeof solve, { problem, optimum }: Case, label: string) {
  const { status, objective, bound = Number.NaN, x, integerFeasible } = solver(problem);
  expect([status, integerFeasible], label).toEqual(optimum === undefined ? ["infeasible", false] : ["optimal", true]);
  if (optimum === undefined) return;
  const rounding = 1e-9 * (Math.abs(optimum) || Math.max(...problem.cost.map(Math.abs)));
  expect(Math.abs(objective - optimum), label).toBeLessThanOrEqual(1e-6 * Math.abs(optimum) + rounding);
  expect((bound - optimum) * (problem.sense === "maximize" ? -1 : 1), label).toBeLessThanOrEqual(rounding);
  expect(
    x.filter((value, j) => problem.integer?.[j] && !Number.isInteger(value)),
    label,
  ).toHaveLength(0);
}

describe.each<[string, (random: Random) => Case, number]>([
  ["general problems", general, 80],
  ["quadratic objectives", (random) => general(random, true), 30],
  ["equality knapsacks", equalityKnapsack, 25],
  ["symmetric logical problems", logical, 30],
  ["fixed charges behind a big M", fixedCharge, 50],
  ["jobs kept apart by a big M", sequencing, 40],
])("%s", (_, make, count) => {
  const cases = list(count, (seed) => make(seeded(seed)));

  it("agree with enumeration", () => {
    for (const [seed, given] of cases.entries()) expectAgreement(solve, given, `seed ${seed}`);
  });

  it("agree in other units", () => {
    for (const [seed, given] of cases.entries())
      expectAgreement(solve, inOtherUnits(seeded(seed), given), `seed ${seed}`);
  });

  it("agree without presolve, which leaves more to the cuts and the tree", () => {
    for (const [seed, given] of cases.entries()) expectAgreement(unreduced, given, `seed ${seed}`);
  });
});

it.each<[string, (random: Random) => Case, number]>([
  ["points of an ellipsoid", ellipsoid, 12],
  ["nearest points of a lattice", nearestPoint, 12],
  ["integer members of a cone", wholeLength, 12],
  ["cones that a binary closes", plants, 25],
  ["quadratic rows that a binary closes", (random) => plants(random, true), 25],
])("%s agree with enumeration", (_, make, count) => {
  for (let seed = 0; seed < count; seed++) expectAgreement(solve, make(seeded(seed)), `seed ${seed}`);
});

it("does not take a node whose bound could not be checked for one that is pruned", () => {
  expectAgreement(solve, sequencing(seeded(1154)), "seed 1154");
});

it.each([1, 2, 3])("agrees with highs on knapsacks and a network that need a search, with seed %i", (seed) => {
  for (const problem of [knapsacks(seeded(seed), 3, 22), network(seeded(seed), 14)]) {
    expectAgreement(solve, { problem, optimum: optimumByHighs(problem) }, `${problem.A.columns} columns`);
  }
});
