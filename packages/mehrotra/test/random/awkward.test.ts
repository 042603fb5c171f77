import { solve, verify } from "mehrotra";
import { expect, test } from "vitest";
import { AWKWARD } from "./awkward.js";
import { solveExactly } from "./exact.js";
import { plant } from "./planted.js";
import { Random } from "./random.js";
import { toProblem } from "./trial.js";

/** Exact fractions grow quickly in the longer models. */
const COUNTS = { fit: 10, chain: 6 };

test.each(Object.entries(AWKWARD))("%s models agree with exact fractions", (name, make) => {
  for (let seed = 1; seed <= (COUNTS[name] ?? 40); seed++) {
    const model = make(new Random(seed));
    const truth = solveExactly(model);
    const problem = toProblem({ ...model, sense: "minimize", offset: 0, status: truth.status });
    const solution = solve(problem, { presolve: seed % 3 > 0, vertex: !model.Q && seed % 2 === 0 });
    expect([solution.status, verify(problem, solution).valid], `seed ${seed}`).toEqual([truth.status, true]);
    if (truth.objective === undefined) continue;
    const error = Math.abs(solution.objective - truth.objective);
    expect(error, `seed ${seed}`).toBeLessThanOrEqual(1e-7 * Math.abs(truth.objective) || 1e-12);
  }
});

test.each(["optimal", "infeasible", "unbounded"] as const)("the exact solver finds what was planted as %s", (kind) => {
  let checked = 0;
  for (let seed = 1; checked < 10; seed++) {
    const planted = plant(new Random(seed), kind, seed % 2 ? "linear" : "general");
    if (planted.cost.length + planted.rows.length > 10) continue;
    const objective = planted.objective === undefined ? undefined : planted.objective - planted.offset;
    expect(solveExactly(planted)).toEqual({ status: kind, objective });
    checked++;
  }
});
