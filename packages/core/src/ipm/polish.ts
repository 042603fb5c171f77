import type { LinearSystem } from "../kkt/linear-system.js";
import type { Face } from "./face.js";

/** Refinement has done all it can at this error, or once a solve leaves more than this share of it. */
const ROUNDING = 4e-16;
const SLOW = 0.2;
const MOST_SOLVES = 8;
/** How often a wrong guess at the face of a quadratic program is revised. */
const REVISIONS = 3;
/** Where the last factor got this far, the guess is good enough for a factor of its own. */
const PROMISING = 1e-8;

/**
 * Solves the optimality conditions on a guessed face to `tolerance`, and says whether the guess held. The last factor
 * mostly serves a linear program, whose weights have by now parted towards zero and infinity. Those of a quadratic one
 * need not, so it takes a factor for the face, as OSQP does: Stellato and others (2020), Math. Program. Comput. 12.
 */
export function polish(
  face: Face,
  system: LinearSystem,
  work: Float64Array,
  tolerance: number,
  isCurved: boolean,
): boolean {
  if (!isCurved) {
    const error = refine(face, system, work);
    if (face.revise(tolerance) > 0 || !(error <= PROMISING)) return false;
    if (error <= tolerance) return true;
  }
  for (let revisions = isCurved ? REVISIONS : 0; revisions >= 0; revisions--) {
    face.weigh();
    system.factor();
    if (!(refine(face, system, work) <= tolerance)) return false;
    if (face.revise(tolerance) === 0) return true;
  }
  return false;
}

/** Returns the error left. */
function refine(face: Face, system: LinearSystem, work: Float64Array): number {
  let error = face.pose();
  for (let solves = 0, last = Infinity; error > ROUNDING && error < SLOW * last && solves < MOST_SOLVES; solves++) {
    system.solveRoughly(work);
    face.correct(work);
    last = solves === 0 ? Infinity : error;
    error = face.pose();
  }
  return error;
}
