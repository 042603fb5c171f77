import type { Position } from "./position.js";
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
  after({ lengths, predictor }: PredictorCorrector, { point, residuals, cones }: Position): boolean {
    const longer = Math.max(lengths.primal, lengths.dual);
    this.jam = longer < SHORT ? this.jam + (longer < VERY_SHORT ? 3 : 2) : 0;
    if (this.jam < 6 || this.rescues >= MOST_RESCUES) return false;
    this.jam = 0;
    const room = ROOM * GROWTH ** this.rescues++;
    const { s, z, y } = point;
    // A cone's Δs and Δz are scaled, and so say nothing of distance.
    const slack = room * meanSize(cones ? predictor.v : predictor.s);
    const product = slack * room * meanSize(cones ? predictor.y : predictor.z);
    for (let k = 0; k < residuals.bound.length; k++) {
      s[k] += slack;
      z[k] += product / s[k];
    }
    cones?.survey(y);
    cones?.enter(slack, product / slack);
    return true;
  }
}

function meanSize(values: Float64Array): number {
  return values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;
}
