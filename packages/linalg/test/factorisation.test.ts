import { toCsc } from "@mehrotra/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  augmentedGraph,
  denseAugmentedSolver,
  denseNormalSolver,
  orderGraph,
  sparseAugmentedSolver,
  sparseNormalSolver,
} from "../src/index.js";
import { randomSystem, residual, solveWith } from "./systems.js";

describe.each([
  ["sparse normal", sparseNormalSolver, "diagonal"],
  ["dense normal", denseNormalSolver, "diagonal"],
  ["sparse augmented", sparseAugmentedSolver, "general"],
  ["dense augmented", denseAugmentedSolver, "general"],
])("%s", (_, create, hessian) => {
  function check(system) {
    const solver = create(system);
    const solution = solveWith(solver, system);
    expect(residual(system, solution)).toBeLessThan(1e-10);
    expect(solver.info.repairedPivots).toBe(0);
    expect(solveWith(create(system, { kernels: "typescript" }), system)).toEqual(solution);
    solver.dispose();
  }

  test("solves random systems, with the same bits from Wasm and TypeScript", () => {
    const shape = fc.record({
      seed: fc.nat(),
      rows: fc.nat(70),
      columns: fc.nat(90),
      perColumn: fc.integer({ min: 1, max: 6 }),
      long: fc.constantFrom(0, 0, 1, 7),
      hessian: fc.constantFrom("none", hessian),
    });
    fc.assert(
      fc.property(shape, (options) => check(randomSystem(options))),
      { seed: 1, numRuns: 80 },
    );
  });

  test("solves systems of several panels", () => {
    check(randomSystem({ rows: 301, columns: 330, perColumn: 5, hessian }));
    check(randomSystem({ rows: 150, columns: 200, long: 129 }));
  });

  test("follows values that were overwritten", () => {
    const system = randomSystem({ rows: 30, columns: 50, long: 5, hessian });
    const solver = create(system);
    solveWith(solver, system);
    for (const { values } of [system.A, system.Q]) values.set(values.map((value) => 3 * value));
    solver.refresh();
    expect(residual(system, solveWith(solver, system))).toBeLessThan(1e-10);
  });

  test.each([Number.NaN, Number.POSITIVE_INFINITY])("fails on %d, and recovers", (bad) => {
    const system = randomSystem({ rows: 30, columns: 50 });
    const solver = create(system);
    for (let i = 0; i < 30; i++) expect(solver.factor(system.p, system.d.with(i, bad))).toBe(false);
    expect(residual(system, solveWith(solver, system))).toBeLessThan(1e-10);
  });

  test("repairs and counts the pivot of a dependent row", () => {
    const A = toCsc([
      [1, 2, 1, 0],
      [1, 2, 1, 0],
      [1, 1, 1, 1],
    ]);
    const rhs = Float64Array.of(1, 2, 3, 4, 5, 5, 6);
    const system = { A, p: new Float64Array(4).fill(1), d: new Float64Array(3).fill(1e-30), rhs };
    const ordering = create === sparseAugmentedSolver ? naturalOrder(system) : undefined;
    const solver = create(system, { ordering });
    expect(residual(system, solveWith(solver, system))).toBeLessThan(1e-8);
    expect(solver.info.repairedPivots).toBe(1);
  });

  test("reaches checkpoints in a long factorisation, and can go on after one throws", () => {
    const system = randomSystem({ rows: 900, columns: 30, long: 2 });
    let expired = false;
    const checkpoint = () => {
      if (expired) throw new Error("out of time");
    };
    const solver = create(system, {
      context: { checkpoint },
      ordering: create === sparseAugmentedSolver ? naturalOrder(system) : undefined,
    });
    expired = true;
    expect(() => solver.factor(system.p, system.d)).toThrow("out of time");
    expired = false;
    expect(residual(system, solveWith(solver, system))).toBeLessThan(1e-10);
  });
});

function naturalOrder({ A }) {
  return orderGraph(augmentedGraph(A), { method: "natural" });
}

test("a factor that cannot fit is refused with its size", () => {
  const rows = 40_000;
  const A = toCsc({ rows, columns: 1, triplets: Array.from({ length: rows }, (_, i) => [i, 0, 1]) });
  const refusal = expect.objectContaining({ code: "too-large", message: expect.stringContaining("6.0 GiB") });
  expect(() => denseNormalSolver({ A })).toThrow(refusal);
  expect(() => sparseAugmentedSolver({ A }, { ordering: naturalOrder({ A }) })).toThrow(refusal);
});

test("the normal equations refuse a general Q", () => {
  const system = randomSystem({ rows: 5, columns: 9, hessian: "general" });
  expect(() => sparseNormalSolver(system)).toThrow(expect.objectContaining({ code: "unsupported" }));
});
