import { clamp } from "../data/vectors.js";

const USUAL = 1e-10;
const LEAST = 1e-20;
const MOST = 1e-5;
/** The most that a level changes at a time. */
const LARGEST_CHANGE = 100;
/** As a multiple of the error allowed. */
const HARMLESS_ERROR = 0.1;

/** The parts of a direction's error, each as a multiple of the error allowed. */
export interface ErrorSources {
  /** From the additions to p and to d. */
  readonly primalShift: number;
  readonly dualShift: number;
  /** From the factorisation. */
  readonly rounding: number;
}

/**
 * What is added to p and d so that the system can be factorised without pivoting. Too little lets rounding swamp the
 * factor and too much holds the iterates back, so each amount follows whichever error is the larger.
 */
export class Regularisation {
  private primalLevel = USUAL;
  private dualLevel = USUAL;
  /** The typical multiplier over the typical slack: the unit of p, and of 1/d. */
  private unit = 1;

  /** `boost` multiplies the usual level. */
  constructor(public boost = 1) {}

  get primal(): number {
    return this.primalLevel * this.unit;
  }

  get dual(): number {
    return this.dualLevel / this.unit;
  }

  reset(unit: number): void {
    this.unit = unit;
    this.primalLevel = USUAL * this.boost;
    this.dualLevel = USUAL * this.boost;
  }

  /** False once there is no more to add. */
  raise(): boolean {
    if (Math.min(this.primalLevel, this.dualLevel) >= MOST) return false;
    this.primalLevel = clamp(LARGEST_CHANGE * this.primalLevel, USUAL / LARGEST_CHANGE, MOST);
    this.dualLevel = clamp(LARGEST_CHANGE * this.dualLevel, USUAL / LARGEST_CHANGE, MOST);
    return true;
  }

  adapt({ primalShift, dualShift, rounding }: ErrorSources): void {
    this.primalLevel = adapted(this.primalLevel, primalShift, rounding);
    this.dualLevel = adapted(this.dualLevel, dualShift, rounding);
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
