import {
  createSolver,
  fallback,
  instrument,
  type KKTBackend,
  type KKTSolver,
  type Shape,
  select,
} from "@mehrotra/core";
import { describe, expect, it } from "vitest";
import { fakeBackend } from "./fake-backend.js";
import { errorWith, factory } from "./problems.js";

const solveOn = (kkt: KKTBackend) => createSolver({ kkt }).solve(factory());
const OPTIMUM = { status: "optimal", objective: expect.closeTo(36, 6) };

function fail(): never {
  throw new Error("out of cheese");
}

/** Sound for two factorisations, and faulty from then on. */
const breaking = (fault: (solver: KKTSolver) => Partial<KKTSolver>) =>
  fakeBackend("shaky", (sound) => {
    const faulty = { ...sound, ...fault(sound) };
    let factors = 0;
    return {
      factor: (p, d) => (++factors > 2 ? faulty : sound).factor(p, d),
      solve: (...values) => (factors > 2 ? faulty : sound).solve(...values),
    };
  });

const FAULTS: Record<string, (solver: KKTSolver) => Partial<KKTSolver>> = {
  "throws in factor": () => ({ factor: fail }),
  "throws in solve": () => ({ solve: fail }),
  "cannot factorise": () => ({ factor: () => false }),
  "returns NaN": () => ({ solve: (_, out) => void out.fill(Number.NaN) }),
  "returns nonsense": () => ({ solve: (_, out) => void out.fill(1) }),
};

describe("a faulty backend", () => {
  it("is named when it throws", () => {
    expect(() => solveOn(breaking(FAULTS["throws in solve"]))).toThrow(
      errorWith("backend-failed", /"shaky" failed in solve: out of cheese/),
    );
    expect(() => solveOn({ name: "stillborn", create: fail })).toThrow(
      errorWith("backend-failed", /"stillborn" failed in create/),
    );
  });

  it.each(["cannot factorise", "returns NaN", "returns nonsense"])("is named in the status when it %s", (fault) => {
    expect(solveOn(fakeBackend("broken", FAULTS[fault]))).toMatchObject({
      status: "numerical-trouble",
      message: expect.stringContaining('"broken"'),
    });
  });

  it("gets more regularisation when it asks", () => {
    const picky = fakeBackend("picky", (solver) => {
      let calls = 0;
      let refused = 0;
      return {
        factor(p, d) {
          if (calls++ === 0) refused = p[0];
          return (calls > 2 || p[0] > refused) && solver.factor(p, d);
        },
      };
    });
    expect(solveOn(picky)).toMatchObject({ ...OPTIMUM, iterations: solveOn(fakeBackend()).iterations });
  });

  it("is refined when its answers are rough", () => {
    const rough = fakeBackend("rough", (solver) => ({
      solve(rhs, out, tolerance) {
        solver.solve(rhs, out, tolerance);
        out.set(out.map((value, k) => value * (1 + 0.02 * Math.cos(k))));
      },
    }));
    expect(solveOn(rough)).toMatchObject(OPTIMUM);
  });
});

describe("fallback", () => {
  it("refuses a factory that was not called, before it is needed", () => {
    expect(() => fallback(fakeBackend("first"), fakeBackend)).toThrow(/Call a factory/);
  });

  it.each(Object.keys(FAULTS))("carries on when the first %s", (fault) => {
    const solution = solveOn(fallback(breaking(FAULTS[fault]), fakeBackend("spare")));
    expect(solution).toMatchObject({
      ...OPTIMUM,
      backend: { name: "spare", reason: expect.stringContaining("shaky") },
    });
    expect(solution.iterations).toBeLessThanOrEqual(solveOn(fakeBackend()).iterations + 2);
  });

  it("takes the second when the first refuses the problem", () => {
    expect(solveOn(fallback({ name: "small", create: fail }, fakeBackend("spare"))).backend).toEqual({
      name: "spare",
      reason: "small failed: out of cheese",
    });
  });

  it("never creates the second while the first works", () => {
    expect(solveOn(fallback(fakeBackend("first"), { name: "spare", create: fail }))).toMatchObject({
      ...OPTIMUM,
      backend: { name: "first" },
    });
  });

  it("disposes of both", () => {
    const disposed: string[] = [];
    const tracked = (name: string, change = {}) =>
      fakeBackend(name, () => ({ ...change, dispose: () => void disposed.push(name) }));
    solveOn(fallback(tracked("first", { factor: fail }), tracked("second")));
    expect(disposed).toEqual(["first", "second"]);
  });
});

it("select chooses from the shape, and says so", () => {
  const shapes: Shape[] = [];
  const solution = solveOn(select((shape) => fakeBackend(shapes.push(shape) && shape.rows < 5 ? "small" : "large")));
  expect(shapes).toEqual([{ rows: 3, columns: 2, nonzeros: 4, densestColumn: 2, hessian: "none" }]);
  expect(solution).toMatchObject({
    ...OPTIMUM,
    backend: { name: "small", reason: "selected for 3 rows and 2 columns" },
  });
});

it("instrument counts the calls and changes nothing", () => {
  const kkt = instrument(fakeBackend());
  const solution = createSolver({ kkt }).solve(factory(), { textbook: true });
  expect(solution).toEqual(createSolver({ kkt: fakeBackend() }).solve(factory(), { textbook: true }));
  // The starting point takes one factorisation and two solves, as an iteration does.
  const rounds = solution.iterations + 1;
  expect(kkt.stats).toMatchObject({ create: { calls: 1 }, factor: { calls: rounds }, solve: { calls: 2 * rounds } });
});
