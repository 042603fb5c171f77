import { createProblem } from "@mehrotra/core";
import { describe, expect, it } from "vitest";
import { Run } from "../src/ipm/run.js";
import { fakeBackend, solveDense } from "./fake-backend.js";
import { expectNear } from "./problems.js";

// The standard form Ax = b, x ≥ 0, in the textbook's notation: s is the multiplier of x.
const A = [
  [1, 2, 1, 0],
  [3, 1, 0, 1],
];
const b = [4, 6];
const c = [-1, -2, 0.5, 0];
const x = [1, 0.5, 2, 1.5];
const y = [-0.3, 0.2];
const s = [0.7, 1.1, 0.9, 0.4];

const dot = (u: number[], v: number[]) => u.reduce((sum, value, k) => sum + value * v[k], 0);
const column = (j: number) => A.map((row) => row[j]);
const unit = (j: number, value: number) => x.map((_, k) => (k === j ? value : 0));
const longest = (v: number[], dv: number[]) => Math.min(1, ...v.map((value, k) => (dv[k] < 0 ? -value / dv[k] : 1)));

/** [0 A' I; A 0 0; S 0 X] (Δx, Δy, Δs) = (-rc, -rb, third). */
function newton(third: number[]) {
  const zeros = x.map(() => 0);
  const matrix = [
    ...x.map((_, j) => [...zeros, ...column(j), ...unit(j, 1)]),
    ...A.map((row) => [...row, 0, 0, ...zeros]),
    ...x.map((_, j) => [...unit(j, s[j]), 0, 0, ...unit(j, x[j])]),
  ];
  const rhs = [
    ...c.map((cost, j) => cost - dot(column(j), y) - s[j]),
    ...A.map((row, i) => b[i] - dot(row, x)),
    ...third,
  ];
  const delta = solveDense(matrix, rhs);
  return { dx: delta.slice(0, 4), dy: delta.slice(4, 6), ds: delta.slice(6) };
}

function oneStep() {
  const problem = createProblem({ cost: c, A, rowLower: b, rowUpper: b });
  const calls: string[] = [];
  const backend = fakeBackend("fake", (solver) => ({
    factor: (p, d) => calls.push("factor") > 0 && solver.factor(p, d),
    solve: (...values) => calls.push("solve") > 0 && solver.solve(...values),
  }));
  const run = new Run(problem, { kkt: backend, care: "usual", textbook: true, context: { checkpoint() {} } });
  const { point } = run.position;
  point.v.set([...x, ...b]);
  point.y.set(y);
  point.s.set(x);
  point.z.set(s);
  run.position.update();
  run.method.step();
  return { step: run.method, point: { x: run.position.x, s: point.s, z: point.z }, calls };
}

describe("one iteration against the full 3 × 3 block system", () => {
  const affine = newton(x.map((value, j) => -value * s[j]));
  const primal = longest(x, affine.dx);
  const dual = longest(s, affine.ds);
  const mu = dot(x, s) / 4;
  const muAffine =
    x.reduce((sum, value, j) => sum + (value + primal * affine.dx[j]) * (s[j] + dual * affine.ds[j]), 0) / 4;
  const sigma = (muAffine / mu) ** 3;
  const corrected = newton(x.map((value, j) => -value * s[j] - affine.dx[j] * affine.ds[j] + sigma * mu));

  it("finds the predictor and its steps", () => {
    const { predictor } = oneStep().step;
    expectNear(predictor.v.subarray(0, 4), affine.dx, 8);
    expectNear(predictor.y, affine.dy, 8);
    expectNear(predictor.z, affine.ds, 8);
    expectNear([predictor.primal, predictor.dual], [primal, dual], 8);
  });

  it("centres by the cube of the predictor's gain", () => {
    expect(sigma).toBeGreaterThan(1e-4);
    expect(oneStep().step.sigma / sigma).toBeCloseTo(1, 7);
  });

  it("finds the corrected direction", () => {
    const { direction } = oneStep().step;
    expectNear(direction.v.subarray(0, 4), corrected.dx, 8);
    expectNear(direction.y, corrected.dy, 8);
    expectNear(direction.z, corrected.ds, 8);
  });

  it("goes most of the way, with a length for each side", () => {
    const { step, point } = oneStep();
    const shares = [step.lengths.primal / longest(x, corrected.dx), step.lengths.dual / longest(s, corrected.ds)];
    for (const share of shares) expect(share).toBeGreaterThan(0.899);
    expect(step.lengths.primal).not.toBe(step.lengths.dual);
    expectNear(
      point.x,
      x.map((value, j) => value + step.lengths.primal * corrected.dx[j]),
      8,
    );
    expectNear(
      point.z,
      s.map((value, j) => value + step.lengths.dual * corrected.ds[j]),
      8,
    );
    expect(Math.min(...point.s, ...point.z)).toBeGreaterThan(0);
  });

  it("factorises once for both solves", () => {
    expect(oneStep().calls).toEqual(["factor", "solve", "solve"]);
  });
});
