import { type Claim, MehrotraError, type Problem, type Verdict, verify as verifyConditions } from "@mehrotra/core";
import { quadratic } from "@mehrotra/qp";
import { solve } from "./solve.js";

/**
 * Checks a claim of "optimal", "infeasible" or "unbounded" on the problem's own data. Other statuses claim nothing.
 * Integer columns count as continuous. An optimum is refused unless Q is convex, since a saddle meets the same conditions.
 */
export function verify(problem: Problem, solution: Claim, options: { readonly tolerance?: number } = {}): Verdict {
  try {
    const isObject = typeof options === "object" && options !== null;
    const verdict = verifyConditions(problem, solution, isObject ? { ...options, solver: { solve } } : options);
    const { Q, sense } = problem;
    if (!verdict.valid || solution.status !== "optimal" || !Q) return verdict;
    const minimised = sense === "maximize" ? { ...Q, values: Q.values.map((value) => -value) } : Q;
    quadratic().curvature?.requireConvex(problem, minimised, { checkpoint(): void {} });
    return verdict;
  } catch (error) {
    if (!(error instanceof MehrotraError && error.code === "non-convex")) throw error;
    return { valid: false, reason: error.message };
  }
}
