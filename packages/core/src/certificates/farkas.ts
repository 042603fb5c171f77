import type { Problem } from "../data/problem.js";
import { FAR_BOUND, provesInfeasible } from "../verify/proofs.js";
import { dropNoise } from "./drop-noise.js";

/** A proof of infeasibility made from rough multipliers, if they hold one. */
export function farkasFrom(problem: Problem, multipliers: Float64Array): Float64Array | undefined {
  const { A, rowLower, rowUpper, colLower, colUpper } = problem;
  const y = dropNoise(
    multipliers,
    { mayRise: (i) => rowLower[i] > -FAR_BOUND, mayFall: (i) => rowUpper[i] < FAR_BOUND },
    A,
    { mayRise: (j) => colUpper[j] < FAR_BOUND, mayFall: (j) => colLower[j] > -FAR_BOUND },
  );
  return provesInfeasible(problem, y) ? y : undefined;
}
