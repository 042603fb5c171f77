import { cones } from "@mehrotra/cones";
import {
  augmentedLdl,
  automatic,
  createProblem,
  createSolver,
  denseCholesky,
  instrument,
  prepare,
  presolve,
  scaling,
  solve,
  sparseCholesky,
  verify,
  workerParallel,
} from "mehrotra";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { fakeBackend } from "../../core/test/fake-backend.js";
import { seeded } from "./planted.js";

const near = (values, digits = 7) => values.map((value) => expect.closeTo(value, digits));
const norm = { kind: "second-order", members: [0, 1, 2], name: "norm" };
/** The point of the line 3x + 4y = 25 nearest to the origin. */
const line = { cost: [1, 0, 0], A: [[0, 3, 4]], rowLower: 25, rowUpper: 25, colLower: -Infinity, cones: [norm] };

describe("an optimum", () => {
  it.each([
    ["free members", {}, 1],
    ["members with bounds", { colLower: 0, colUpper: 9 }, 1],
    ["a maximisation", { sense: "maximize", cost: [-1, 0, 0] }, -1],
  ])("has the documented duals with %s", (_, fields, sign) => {
    const { status, x, duals, coneDuals, reducedCosts } = solve(createProblem({ ...line, ...fields }));
    expect([status, ...x, ...reducedCosts]).toEqual(["optimal", ...near([5, 3, 4, 0, 0, 0])]);
    expect([...duals, ...coneDuals[0]]).toEqual(near([0.2, 1, -0.6, -0.8].map((value) => sign * value)));
  });

  it("prices a member's bound apart from its cone", () => {
    // With x ≤ 0 the nearest point is (0, 6.25), and a unit of x would save 3/4.
    const { x, reducedCosts } = solve(createProblem({ ...line, colUpper: [Infinity, 0, Infinity] }));
    expect([...x, ...reducedCosts]).toEqual(near([6.25, 0, 6.25, 0, -0.75, 0]));
  });

  it("takes cones of one and two members, shared columns and a quadratic objective", () => {
    // Minimise (a - 3)² + (b + 1)² + (c + 1)², with b ≥ |a|, c ≥ 0 and b, c ≥ 0.
    const Q = { rows: 3, columns: 3, triplets: [0, 1, 2].map((j) => [j, j, 2]) };
    const small = [
      { kind: "second-order", members: [1, 0] },
      { kind: "second-order", members: [2] },
      { kind: "rotated", members: [1, 2] },
    ];
    const { x, coneDuals } = solve(createProblem({ cost: [-6, 2, 2], Q, colLower: -Infinity, cones: small }));
    expect([...x]).toEqual(near([1, 1, 0]));
    expect(coneDuals.map(({ length }) => length)).toEqual([2, 1, 2]);
  });

  it("is found with integer columns", () => {
    // The whole points of 3x + 4y = 26 nearest to the origin are (2, 5) and (6, 2).
    const problem = createProblem({ ...line, rowLower: 26, rowUpper: 26, integer: [0, 1, 1] });
    expect([...solve(problem).x]).toEqual(near([Math.hypot(2, 5), 2, 5]));
  });
});

describe("backends", () => {
  it.each([denseCholesky, sparseCholesky, augmentedLdl, workerParallel, fakeBackend].map((each) => [each.name, each]))(
    "%s solves cones as it stands",
    async (_, factory) => {
      const kkt = await factory();
      onTestFinished(() => kkt.close?.());
      expect([...solve(createProblem(line), { kkt }).x]).toEqual(near([5, 3, 4]));
    },
  );

  it("are given a sparse matrix for a cone of 20,000 members", () => {
    const random = seeded(1);
    const cost = Array.from({ length: 20_000 }, (_, j) => (j === 0 ? 0 : -random()));
    const colUpper = cost.map((_, j) => (j === 0 ? 1 : 2));
    const problem = createProblem({ cost, colUpper, cones: [{ kind: "second-order", members: [...cost.keys()] }] });
    const create = vi.fn(automatic().create);
    const { objective } = solve(problem, { kkt: { name: "watched", create } });
    expect(objective).toBeCloseTo(-Math.sqrt(cost.reduce((sum, value) => sum + value * value, 0)), 5);
    expect(create.mock.results[0].value.info.factorNonzeros).toBeLessThan(20 * cost.length);
  });
});

describe("stages", () => {
  it("that know nothing of cones are left out", () => {
    const apply = vi.fn();
    const solver = createSolver({ kkt: augmentedLdl(), stages: [{ name: "old", apply }], extensions: [cones()] });
    expect(solver.solve(createProblem(line)).objective).toBeCloseTo(5, 7);
    expect(apply).not.toHaveBeenCalled();
  });

  it("cannot make a claim false by dropping cones", () => {
    const same = (value) => value;
    const ways = { restorePoint: same, restoreFarkas: same, restoreRay: same };
    const apply = (problem) => ({ problem: { ...problem, cones: undefined }, ...ways });
    const stages = [{ name: "careless", keepsCones: true, apply }];
    const solver = createSolver({ kkt: augmentedLdl(), stages, extensions: [cones()] });
    expect(solver.solve(createProblem(line))).toMatchObject({ status: "optimal", objective: expect.closeTo(5, 7) });
  });

  it.each([[[scaling(), presolve()]], [[presolve(), scaling()]]])("reduce the linear part", (stages) => {
    const create = vi.fn(augmentedLdl().create);
    const solver = createSolver({ kkt: { name: "watched", create }, stages, extensions: [cones()] });
    const bounds = { colLower: [-Infinity, -Infinity, -Infinity, 5], colUpper: [Infinity, Infinity, Infinity, 5] };
    const { x } = solver.solve(
      createProblem({ ...line, ...bounds, cost: [1, 0, 0, 1], A: [[0, 3, 4, -5]], rowLower: 0, rowUpper: 0 }),
    );
    expect([...x]).toEqual(near([5, 3, 4, 5]));
    expect(create.mock.calls[0][0].A.columns).toBe(3);
  });
});

describe("a proof", () => {
  it("of infeasibility names its cones, and no others", () => {
    const spare = { kind: "rotated", members: [3, 4, 1] };
    const colUpper = [4, Infinity, Infinity, Infinity, Infinity];
    const problem = createProblem({
      ...line,
      cost: [1, 0, 0, 0, 0],
      A: [[0, 3, 4, 0, 0]],
      colUpper,
      cones: [spare, norm],
    });
    const solution = solve(problem);
    const { certificate, coneDuals, conflict, conflictingCones, message } = solution;
    expect(conflictingCones).toMatchObject([{ index: 1, name: "norm" }]);
    expect(conflict.map(({ kind, side }) => `${kind} ${side}`).sort()).toEqual(["column upper", "row lower"]);
    expect(message).toContain('cone 1 ("norm")');
    // 25 ≤ 3x + 4y ≤ head·t ≤ 4·head, for a head of at least 5.
    const [head, ...tail] = [...coneDuals[1]].map((value) => value / certificate[0]);
    expect([tail, head >= 5 - 1e-9, 4 * head < 25]).toEqual([near([-3, -4]), true, true]);
    expect(verify(problem, solution).valid).toBe(true);
    expect(verify({ ...problem, colUpper: problem.colUpper.with(0, 5.1) }, solution).valid).toBe(false);
  });

  it("of unboundedness stays in the cone", () => {
    const problem = createProblem({ cost: [1, -2, 0], colLower: -Infinity, cones: [norm] });
    const solution = solve(problem);
    const [t, x, y] = solution.certificate;
    expect([solution.status, t >= Math.hypot(x, y), t < 2 * x]).toEqual(["unbounded", true, true]);
    expect(verify(problem, { ...solution, certificate: [1, 1.001, 0] }).valid).toBe(false);
  });

  it("is not made of the room that rounding leaves on a cone's edge", () => {
    // t = x forces y = 0.
    const problem = createProblem({ ...line, cost: [0, 0, -1], A: [[1, -1, 0]], rowLower: 0, rowUpper: 0 });
    expect(solve(problem).status).not.toBe("unbounded");
    expect(verify(problem, { status: "unbounded", x: [0, 0, 0], certificate: [1, 1, 1e-8] }).valid).toBe(false);
  });
});

describe("verify", () => {
  const problem = createProblem(line);
  const claim = { status: "optimal", x: [5, 3, 4], duals: [0.2] };

  it("accepts the worked answer", () => expect(verify(problem, claim).valid).toBe(true));

  it.each([
    [{ x: [4.999, 3, 4] }, /cone 0 \("norm"\) are violated/],
    [{ x: [5.001, 3, 4] }, /gap/],
    [{ x: [6.25, 0, 6.25], duals: [0.25] }, /multiplier of cone 0/],
  ])("refuses %j", (fields, reason) => {
    expect(verify(problem, { ...claim, ...fields })).toMatchObject({
      valid: false,
      reason: expect.stringMatching(reason),
    });
  });
});

it("keeps the analysis of a prepared problem, until a member gains a bound", () => {
  const kkt = instrument(augmentedLdl());
  const prepared = prepare(createProblem(line), { kkt });
  prepared.solve();
  prepared.update({ rowLower: 30, rowUpper: 30 });
  expect(prepared.solve()).toMatchObject({ objective: expect.closeTo(6, 7), start: "warm" });
  expect(kkt.stats.create.calls).toBe(1);
  prepared.update({ colUpper: [Infinity, 0, Infinity] });
  expect(prepared.solve().objective).toBeCloseTo(7.5, 7);
  prepared.update({ aValues: [3, 5] });
  expect(prepared.solve().objective).toBeCloseTo(6, 7);
});

it("finds the same optimum when some rows are rounding noise", () => {
  // A filter's response at the frequency π has the coefficients sin(kπ).
  const fit = (clean) => {
    const [taps, points] = [12, 40];
    const triplets = [];
    const bounds = [];
    for (let row = 0; row < 2 * points; row++) {
      const angle = (Math.PI * (row >> 1)) / (points - 1);
      const wave = (k) => clean((row % 2 ? Math.sin : Math.cos)(k * angle));
      for (let k = 0; k < taps; k++) triplets.push([row, k, wave(k)]);
      triplets.push([row, taps + points + row, -1]);
      bounds.push(angle < 1 ? wave(4) : 0);
    }
    const cost = Array.from({ length: taps + 3 * points }, (_, j) => Number(j >= taps && j < taps + points));
    const errors = Array.from({ length: points }, (_, k) => ({
      kind: "second-order",
      members: [taps + k, taps + points + 2 * k, taps + points + 2 * k + 1],
    }));
    const A = { rows: 2 * points, columns: cost.length, triplets };
    return solve(createProblem({ cost, A, rowLower: bounds, rowUpper: bounds, colLower: -Infinity, cones: errors }));
  };
  const { objective } = fit((value) => (Math.abs(value) < 1e-12 ? 0 : value));
  expect(fit((value) => value)).toMatchObject({ status: "optimal", objective: expect.closeTo(objective, 7) });
});
