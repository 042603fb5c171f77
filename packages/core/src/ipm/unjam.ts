import type { Iterate } from "./iterate.js";
import type { PredictorCorrector } from "./predictor-corrector.js";

/** Steps in a row make a jam: two that are very short, or three that are short. */
const VERY_SHORT = 0.1;
const SHORT = 0.3;
const MOST_RESCUES = 4;
/** The depth of the first move, as a multiple of the predictor's mean size. Too deep costs little, so it grows fast. */
const ROOM = 10;
const GROWTH = 100;

/**
 * Steps shrink to nothing when the solution is far larger than the starting point. The predictor shows how far away it
 * lies, so the iterate is moved that deep inside. After Gertz, Nocedal and Sartenaer (2004), Appl. Math. Lett. 17(8).
 */
export class Unjammer {
  private jam = 0;
  private rescues = 0;

  /** True if it has moved the point. */
  after({ lengths, predictor }: PredictorCorrector, { s, z }: Iterate): boolean {
    const longer = Math.max(lengths.primal, lengths.dual);
    this.jam = longer < SHORT ? this.jam + (longer < VERY_SHORT ? 3 : 2) : 0;
    if (this.jam < 6 || this.rescues >= MOST_RESCUES) return false;
    this.jam = 0;
    const room = ROOM * GROWTH ** this.rescues++;
    const slack = room * meanSize(predictor.s);
    const product = slack * room * meanSize(predictor.z);
    for (let k = 0; k < s.length; k++) {
      s[k] += slack;
      z[k] += product / s[k];
    }
    return true;
  }
}

function meanSize(values: Float64Array): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;
}
