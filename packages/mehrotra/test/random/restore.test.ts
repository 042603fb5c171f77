import { presolve } from "@mehrotra/presolve";
import fc from "fast-check";
import { solve, verify } from "mehrotra";
import { expect, test } from "vitest";
import { judge } from "./judge.js";
import { CURVATURES, KINDS, plant } from "./planted.js";
import { Random } from "./random.js";
import { toProblem } from "./trial.js";

// The solver hides a faulty undoing by solving again without presolve, so here the stage has no second attempt.
test.each(KINDS)("answers to presolved %s problems verify on the original", (kind) => {
  let reduced = 0;
  const holds = fc.property(fc.noBias(fc.integer()), fc.constantFrom(...CURVATURES), (seed, curvature) => {
    const planted = plant(new Random(seed), kind, curvature);
    const problem = toProblem(planted);
    const reduction = presolve().apply(problem, { checkpoint() {} });
    if (!reduction) return;
    reduced++;
    const inner = solve(reduction.problem, { presolve: false });
    expect(inner.status).toBe(planted.status);
    const restore = inner.status === "infeasible" ? reduction.restoreFarkas : reduction.restoreRay;
    const certificate = inner.certificate && restore(inner.certificate);
    const restored = { ...inner, ...reduction.restorePoint(inner), certificate };
    expect(judge(planted, restored)).toMatchObject({ verdict: "right" });
    if (inner.status === "optimal")
      expect(verify(problem, restored, { tolerance: 1e-6 })).toMatchObject({ valid: true });
  });
  fc.assert(holds, { seed: 1995, numRuns: 150, endOnFailure: true });
  expect(reduced).toBeGreaterThan(100);
});
