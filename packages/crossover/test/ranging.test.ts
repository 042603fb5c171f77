import { createProblem, type Problem } from "@mehrotra/core";
import { solve } from "mehrotra";
import { expect, test } from "vitest";
import type { Ranges } from "../src/index.js";
import { rangesByHighs } from "./peer.js";
import { general, list, seeded } from "./problems.js";

function analyse(problem: Problem) {
  const { basis, sensitivity, ...solution } = solve(problem, { sensitivity: true });
  if (!basis || !sensitivity) throw new Error(solution.crossover?.message);
  return { ...solution, basis, sensitivity };
}

function expectRange(ranges: Ranges, k: number, lower: number, upper: number) {
  for (const [found, wanted] of [
    [ranges.lower[k], lower],
    [ranges.upper[k], upper],
  ]) {
    if (Number.isFinite(wanted)) expect(Math.abs(found - wanted)).toBeLessThan(1e-7 * (1 + Math.abs(wanted)));
    else expect(found).toBe(wanted);
  }
}

test("the ranges of a product mix are those worked by hand", () => {
  // The optimum (2, 6) holds while the objective's slope lies between those of rows 1 and 2.
  const A = [
    [1, 0],
    [0, 2],
    [3, 2],
  ];
  const { x, basis, sensitivity } = analyse(
    createProblem({ sense: "maximize", cost: [3, 5], A, rowUpper: [4, 12, 18] }),
  );
  expect([...x]).toEqual([2, 6]);
  expect(basis).toEqual({ columns: ["basic", "basic"], rows: ["basic", "upper", "upper"] });
  expect([...sensitivity.cost.value, ...sensitivity.rhs.value]).toEqual([3, 5, 4, 12, 18]);
  expectRange(sensitivity.cost, 0, 0, 7.5);
  expectRange(sensitivity.cost, 1, 2, Infinity);
  expectRange(sensitivity.rhs, 0, 2, Infinity);
  expectRange(sensitivity.rhs, 1, 6, 18);
  expectRange(sensitivity.rhs, 2, 12, 24);
});

test("a free row, a repeated equality and an unused free column have their ranges", () => {
  const A = list(3, () => [1, 0]);
  const { basis, sensitivity } = analyse(
    createProblem({ cost: [1, 0], A, rowLower: [-Infinity, 2, 2], rowUpper: [Infinity, 2, 2], colLower: -Infinity }),
  );
  expect(basis.columns).toEqual(["basic", "free"]);
  expectRange(sensitivity.cost, 1, 0, 0);
  expectRange(sensitivity.rhs, 0, 2, Infinity);
  expectRange(sensitivity.rhs, 1, 2, 2);
  expectRange(sensitivity.rhs, 2, 2, 2);
});

test.each(list(40, (k) => k))("the basis and ranges of non-degenerate problem %i are those of HiGHS", (seed) => {
  const problem = general(seeded(seed), 4 + (seed % 17), 10 + seed);
  const { basis, sensitivity } = analyse(problem);
  const { ranging, basis: theirs } = rangesByHighs(problem);
  const isBasic = (status: string | number) => status === "basic" || status === 1;
  expect([...basis.columns, ...basis.rows].map(isBasic)).toEqual(
    [...theirs.colStatus, ...theirs.rowStatus].map(isBasic),
  );
  basis.columns.forEach((status, j) => {
    // No cost moves a fixed column, but HiGHS reports where its reduced cost changes sign.
    if (status === "fixed") expectRange(sensitivity.cost, j, -Infinity, Infinity);
    else expectRange(sensitivity.cost, j, ranging.colCostDown.value[j], ranging.colCostUp.value[j]);
  });
  basis.rows.forEach((status, i) => {
    // For a basic row HiGHS ranges the activity, not the bound; and it lets one bound pass the other.
    if (status === "basic") return;
    const lower = Math.max(ranging.rowBoundDown.value[i], status === "upper" ? problem.rowLower[i] : -Infinity);
    const upper = Math.min(ranging.rowBoundUp.value[i], status === "lower" ? problem.rowUpper[i] : Infinity);
    expectRange(sensitivity.rhs, i, lower, upper);
  });
});

/** Values just inside and just outside each end of a range, and a distant one towards an infinite end. */
function probes({ value, lower, upper }: Ranges, k: number): { at: number; inside: boolean }[] {
  return [lower[k], upper[k]].flatMap((end, side) => {
    const outward = side === 0 ? -1 : 1;
    if (!Number.isFinite(end)) return [{ at: value[k] + 100 * outward, inside: true }];
    return [
      { at: end + 1e-3 * (value[k] - end), inside: true },
      { at: end + 1e-3 * outward * (1 + Math.abs(end)), inside: false },
    ];
  });
}

const same = (a: Float64Array, b: Float64Array) => a.every((value, k) => Math.abs(value - b[k]) < 1e-7);

test.each(list(5, (k) => 100 + k))("re-solving problem %i changes the answer only outside each range", (seed) => {
  const problem = general(seeded(seed), 6, 12);
  const { x, duals, sensitivity } = analyse(problem);
  problem.cost.forEach((_, j) => {
    for (const { at, inside } of probes(sensitivity.cost, j)) {
      const again = solve({ ...problem, cost: problem.cost.with(j, at) }, { vertex: true });
      expect(again.status === "optimal" && same(again.x, x), `cost ${j} at ${at}`).toBe(inside);
    }
  });
  sensitivity.rhs.value.forEach((bound, i) => {
    for (const { at, inside } of probes(sensitivity.rhs, i)) {
      const moved = (bounds: Float64Array) => (bounds[i] === bound ? bounds.with(i, at) : bounds);
      const changed = { ...problem, rowLower: moved(problem.rowLower), rowUpper: moved(problem.rowUpper) };
      const again = solve(changed, { vertex: true });
      expect(again.status === "optimal" && same(again.duals, duals), `row ${i} at ${at}`).toBe(inside);
    }
  });
});
