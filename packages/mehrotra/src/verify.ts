import { cones } from "@mehrotra/cones";
import {
  type Claim,
  MehrotraError,
  type Problem,
  type Verdict,
  validateProblem,
  verify as verifyConditions,
} from "@mehrotra/core";
import { type AlgebraicModel, type Answer, compileModel, isModel, type Model } from "@mehrotra/model";
import { quadratic } from "@mehrotra/qp";
import { claimInOrder, type NamedClaim } from "./claim-by-name.js";
import { solve } from "./solve.js";

/**
 * Checks a claim of "optimal", "infeasible" or "unbounded" on the problem's own data. Other statuses claim nothing.
 * Integer columns count as continuous, but for the result of an integer search: its point is checked, with exact integers,
 * and its bound is not. An optimum is refused unless Q is convex, since a saddle meets the same conditions.
 */
export function verify<V extends string, C extends string = never>(
  input: Problem | Model<V, C> | AlgebraicModel,
  claim: Claim | NamedClaim | Answer,
  options: { readonly tolerance?: number } = {},
): Verdict {
  const problem = isModel(input) ? compileModel(input as Model) : (input as Problem);
  const solution = claimInOrder(problem, claim);
  try {
    const isObject = typeof options === "object" && options !== null;
    const settings = isObject ? { ...options, solver: { solve }, extensions: [cones()] } : options;
    const isSearched = solution?.status === "optimal" && "nodes" in solution && solution.nodes !== undefined;
    const verdict = isSearched
      ? verifyPoint(problem, solution, settings)
      : verifyConditions(problem, solution, settings);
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

function verifyPoint(problem: Problem, solution: Claim, options: { readonly tolerance?: number }): Verdict {
  validateProblem(problem);
  const { integer, colLower, colUpper } = problem;
  const x = solution.x ?? [];
  const isWhole = (j: number): boolean =>
    Number.isInteger(x[j]) && x[j] > colLower[j] - 1e-9 && x[j] < colUpper[j] + 1e-9;
  const bad = integer?.findIndex((flag, j) => flag !== 0 && !isWhole(j)) ?? -1;
  if (bad >= 0)
    return { valid: false, reason: `Column ${bad} is ${x[bad]}, which is not an integer within its bounds.` };
  const fixed = (bound: number, j: number): number => (integer?.[j] ? x[j] : bound);
  const verdict = verifyConditions(
    { ...problem, colLower: colLower.map(fixed), colUpper: colUpper.map(fixed) },
    solution,
    options,
  );
  const reason = "The point is feasible, and optimal for its integers. That no others do better rests on the search.";
  return verdict.valid ? { ...verdict, reason } : verdict;
}
