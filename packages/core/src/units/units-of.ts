import type { Problem } from "../data/problem.js";
import { Examiner } from "../verify/examiner.js";

/**
 * A problem's own units: for each column and then each row, a power of two that is a typical size of its value. They
 * follow any restatement of the problem, so a threshold in these units means the same whatever units the user chose.
 */
export function unitsOf(problem: Problem): Float64Array {
  const examiner = new Examiner(problem);
  const sizes = examiner.units.sizes.slice();
  examiner.dispose();
  return sizes;
}
