import { cheapest, createSolver, fallback, instrument, multiply, multiplyTransposed } from "@mehrotra/core";
import { augmentedLdl, createProblem, planBackend, solve, sparseCholesky } from "mehrotra";
import { expect, it } from "vitest";
import { conjugateGradient, iterateFirst } from "../src/index.js";
import { usualCost } from "../src/meter.js";
import { planted } from "./planted.js";

function expectOptimum(solution, optimum, name) {
  expect([solution.status, solution.backend.name]).toEqual(["optimal", name]);
  expect(solution.objective / optimum).toBeCloseTo(1, 7);
}

/** A direct backend that claims to cost this many of the iterative one's usual iterations. */
function priced(multiple, backend = sparseCholesky()) {
  const estimate = (matrices) => ({
    cost: multiple * usualCost(matrices.A),
    reason: "it says so",
    create: () => backend.create(matrices),
  });
  return instrument({ ...backend, estimate });
}

it.each([400, 250, 600])("solves a random LP of 400 rows with %i columns positive at the optimum", (support) => {
  const { problem, optimum } = planted({ rows: 400, perColumn: 3, support });
  expectOptimum(createSolver({ kkt: conjugateGradient() }).solve(problem), optimum, "iterative");
});

it("is told what core accepts, which is far more than the tolerance at first", () => {
  const shares = [];
  const create = (matrices) => {
    const solver = conjugateGradient().create(matrices);
    const solve = (rhs, out, tolerance, allowance) => {
      shares.push(Math.min(allowance.primalError, allowance.dualError) / Math.max(...rhs.map(Math.abs)));
      solver.solve(rhs, out, tolerance, allowance);
    };
    return { factor: (p, d) => solver.factor(p, d), solve };
  };
  const kkt = instrument(fallback({ name: "watched", create }, sparseCholesky()));
  createSolver({ kkt }).solve(planted({ rows: 50, perColumn: 3 }).problem);
  expect(shares.find(Number.isFinite)).toBeGreaterThan(1e-5);
});

it("solves again after the matrix has changed", () => {
  const { problem, optimum } = planted({ rows: 200, perColumn: 3 });
  const prepared = createSolver({ kkt: conjugateGradient() }).prepare(problem);
  expectOptimum(prepared.solve(), optimum, "iterative");
  prepared.update({ aValues: problem.A.values.map((value) => 2 * value) });
  expectOptimum(prepared.solve(), optimum / 2, "iterative");
});

it("goes back to the diagonal where the basis fills in", () => {
  const { A } = planted({ rows: 5000, perColumn: 8 }).problem;
  const solver = conjugateGradient().create({ A });
  expect(solver.escalate()).toBe(true);
  solver.factor(new Float64Array(A.columns).fill(1), new Float64Array(A.rows).fill(1e-8));
  expect(solver.phase).toBe("diagonal");
  const out = new Float64Array(A.columns + A.rows);
  solver.solve(new Float64Array(out.length).fill(1), out, 1e-10);
  const [x, y] = [out.subarray(0, A.columns), out.subarray(A.columns)];
  const [ATy, Ax] = [new Float64Array(A.columns), new Float64Array(A.rows)];
  multiplyTransposed(A, y, ATy);
  multiply(A, x, Ax);
  const product = [...ATy.map((value, j) => value - x[j]), ...Ax.map((value, i) => value + 1e-8 * y[i])];
  expect(product.filter((value) => !(Math.abs(value - 1) < 1e-8))).toEqual([]);
});

it("is the default where a factor would fill in", () => {
  const { problem, optimum } = planted({ rows: 4000, perColumn: 4, dominance: 4 });
  expect(planBackend(problem, { quick: true }).iteratesFirst).toBe(true);
  const solution = solve(problem);
  expectOptimum(solution, optimum, "iterative");
  expect(solution.backend.reason).toBe("a factor would cost more");
});

it.each([
  [0.9, "sparse"],
  [100, "iterative"],
  [Infinity, "iterative"],
])("beside a factor that costs %d usual iterations, leaves the whole solve to %s", (multiple, name) => {
  const { problem, optimum } = planted({ rows: 300, perColumn: 3 });
  for (const compose of [iterateFirst, (direct) => cheapest([conjugateGradient(), direct])]) {
    const direct = priced(multiple);
    expectOptimum(createSolver({ kkt: compose(direct) }).solve(problem), optimum, name);
    expect(direct.stats.create.calls).toBe(name === "sparse" ? 1 : 0);
  }
});

it("hands over midway once its steps outgrow the factor's cost", () => {
  const { problem, optimum } = planted({ rows: 600, perColumn: 3 });
  const direct = priced(1.1);
  const solution = createSolver({ kkt: iterateFirst(direct) }).solve(problem);
  expectOptimum(solution, optimum, "sparse");
  expect(solution.backend.reason).toMatch(/outgrew/);
  expect(direct.stats.factor.calls).toBeLessThan(solution.iterations - 3);
});

it("leaves a general Q to the factor", () => {
  const Q = [
    [2, 1],
    [1, 2],
  ];
  const problem = createProblem({ cost: [0, 0], Q, A: [[1, 1]], rowLower: [2] });
  const kkt = iterateFirst(priced(100, augmentedLdl()));
  expectOptimum(solve(problem, { kkt, presolve: false }), 3, "ldl");
});

it("refuses a backend without an estimate", () => {
  expect(() => iterateFirst({ name: "plain", create: () => ({}) })).toThrow(/has an estimate/);
});
