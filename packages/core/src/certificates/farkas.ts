import type { Problem } from "../data/problem.js";
import { provesInfeasible } from "../verify/proofs.js";
import { dropNoise } from "./drop-noise.js";

/** A proof of infeasibility made from rough multipliers, if they hold one. */
export function farkasFrom(problem: Problem, multipliers: Float64Array): Float64Array | undefined {
  const { A, rowLower, rowUpper, colLower, colUpper } = problem;
  const y = dropNoise(
    multipliers,
    { mayRise: (i) => rowLower[i] > -Infinity, mayFall: (i) => rowUpper[i] < Infinity },
    A,
    { mayRise: (j) => colUpper[j] < Infinity, mayFall: (j) => colLower[j] > -Infinity },
  );
  return provesInfeasible(problem, y) ? y : undefined;
}
