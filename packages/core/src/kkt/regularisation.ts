import { clamp } from "../runtime/vectors.js";
import type { Care } from "./care.js";
import type { Equations } from "./equations.js";

const USUAL = 1e-10;
/** On p, this keeps x from drifting along directions in which nothing changes. */
const STURDY = 1e-6;
const LEAST = 1e-20;
const MOST = 1e-3;
/** For a factor in twice the precision: enough that rows which differ only by their rounding still count as dependent. */
const PRECISE = 1e-18;
/** The most that a level changes at a time. */
const LARGEST_CHANGE = 100;
/** As a multiple of the error allowed. */
const HARMLESS_ERROR = 0.1;
/** How many times the error of the dual shift rounding must be before that shift stops falling. */
const DUAL_DISLIKE = 10;

/**
 * What is added to p and d so that the system can be factorised without pivoting. Too little lets rounding swamp the
 * factor and too much holds the iterates back, so each amount follows whichever error is the larger.
 *
 * The addition to d is the more harmful. It hides a primal residual while μ runs ahead, and no step recovers from that.
 */
export class Regularisation {
  /** The size of the duals over that of the values: the unit of p, and of 1/d. */
  unit = 1;
  private primalLevel = USUAL;
  private dualLevel = USUAL;

  constructor(private readonly care: Care) {}

  get primal(): number {
    return this.primalLevel * this.unit;
  }

  get dual(): number {
    return this.dualLevel / this.unit;
  }

  reset(): void {
    this.primalLevel = this.care === "precise" ? PRECISE : this.care === "sturdy" ? STURDY : USUAL;
    this.dualLevel = Math.min(this.primalLevel, USUAL);
  }

  /** False once there is no more to add. */
  raise(): boolean {
    if (Math.min(this.primalLevel, this.dualLevel) >= MOST) return false;
    this.primalLevel = clamp(LARGEST_CHANGE * this.primalLevel, USUAL / LARGEST_CHANGE, MOST);
    this.dualLevel = clamp(LARGEST_CHANGE * this.dualLevel, USUAL / LARGEST_CHANGE, MOST);
    return true;
  }

  adapt({ primalShiftError, dualShiftError, roundingError }: Equations): void {
    this.primalLevel = adapted(this.primalLevel, primalShiftError, roundingError);
    const dualLevel = adapted(this.dualLevel, dualShiftError, roundingError);
    if (dualLevel < this.dualLevel) this.dualLevel = dualLevel;
    else if (dualShiftError > HARMLESS_ERROR && roundingError < DUAL_DISLIKE * dualShiftError) {
      this.dualLevel = Math.max(LEAST, this.dualLevel / DUAL_DISLIKE);
    } else if (primalShiftError >= roundingError || this.primalLevel === MOST) this.dualLevel = dualLevel;
    else
      this.dualLevel = clamp(
        (this.dualLevel * HARMLESS_ERROR) / 100 / dualShiftError || Infinity,
        this.dualLevel,
        dualLevel,
      );
  }
}

/** The shift's error grows with the level and rounding falls with it, so the two meet at the root of their ratio. */
function adapted(level: number, shiftError: number, rounding: number): number {
  const balance = Math.sqrt(rounding / (shiftError + 1e-300));
  if (shiftError > Math.max(HARMLESS_ERROR, rounding)) {
    return Math.max(LEAST, level * Math.max(balance, HARMLESS_ERROR / shiftError, 1 / LARGEST_CHANGE));
  }
  if (rounding > Math.max(1, 10 * shiftError)) return Math.min(MOST, level * Math.min(balance, LARGEST_CHANGE));
  return level;
}
