import { type Claim, MehrotraError, type Problem, type Verdict, verify as verifyConditions } from "@mehrotra/core";
import { quadratic } from "@mehrotra/qp";

/**
 * Checks a claim of "optimal", "infeasible" or "unbounded" on the problem's own data. Other statuses claim nothing.
 * Integer columns count as continuous. An optimum is refused unless Q is convex, since a saddle meets the same conditions.
 */
export function verify(problem: Problem, solution: Claim, options: { readonly tolerance?: number } = {}): Verdict {
  const verdict = verifyConditions(problem, solution, options);
  const { Q, sense } = problem;
  if (!verdict.valid || solution.status !== "optimal" || !Q) return verdict;
  try {
    const minimised = sense === "maximize" ? { ...Q, values: Q.values.map((value) => -value) } : Q;
    quadratic().curvature?.requireConvex(problem, minimised, { checkpoint(): void {} });
    return verdict;
  } catch (error) {
    if (!(error instanceof MehrotraError && error.code === "non-convex")) throw error;
    return { ...verdict, valid: false, reason: error.message };
  }
}
