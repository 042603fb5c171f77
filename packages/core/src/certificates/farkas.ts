import type { Problem } from "../data/problem.js";
import { FAR_BOUND } from "../units/magnitudes.js";
import { gradeFarkas, isDistant } from "../verify/proofs.js";
import { type Proof, withoutNoise } from "./drop-noise.js";

/** A proof of infeasibility made from rough multipliers, if they hold one. Noise times a distant bound would spoil it. */
export function farkasFrom(problem: Problem, multipliers: Float64Array, units?: Float64Array): Proof | undefined {
  const { A, rowLower, rowUpper, colLower, colUpper } = problem;
  const using = (isUsable: (bound: number, unit?: number) => boolean): Proof | undefined =>
    withoutNoise(
      multipliers,
      {
        mayRise: (i) => isUsable(rowLower[i], units?.[A.columns + i]),
        mayFall: (i) => isUsable(rowUpper[i], units?.[A.columns + i]),
      },
      A,
      { mayRise: (j) => isUsable(colUpper[j], units?.[j]), mayFall: (j) => isUsable(colLower[j], units?.[j]) },
      (y) => gradeFarkas(problem, y, units),
    );
  let hasDistant = false;
  const withAll = using((bound, unit) => {
    hasDistant ||= Math.abs(bound) < FAR_BOUND && isDistant(bound, unit);
    return Math.abs(bound) < FAR_BOUND;
  });
  return withAll ?? (hasDistant ? using((bound, unit) => !isDistant(bound, unit)) : undefined);
}
