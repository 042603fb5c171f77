import type { Iterate } from "./iterate.js";
import type { Step } from "./predictor-corrector.js";

/** This many steps in a row, each shorter than this, make a jam. */
const SHORT_STEP = 0.1;
const JAM_LENGTH = 2;
const MOST_RESCUES = 3;
/** The depth of the move, as a multiple of the predictor's mean size. */
const ROOM = 10;

/**
 * Steps shrink to nothing when the solution is far larger than the starting point. The predictor shows how far away it
 * lies, so the iterate is moved that deep inside. After Gertz, Nocedal and Sartenaer (2004), Appl. Math. Lett. 17(8).
 */
export class Unjammer {
  private shortSteps = 0;
  private rescues = 0;

  /** True if it has moved the point. */
  after({ lengths, predictor }: Step, { s, z }: Iterate): boolean {
    this.shortSteps = Math.max(lengths.primal, lengths.dual) < SHORT_STEP ? this.shortSteps + 1 : 0;
    if (this.shortSteps < JAM_LENGTH || this.rescues >= MOST_RESCUES) return false;
    this.shortSteps = 0;
    this.rescues++;
    const slack = ROOM * meanSize(predictor.s);
    const product = slack * ROOM * meanSize(predictor.z);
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
