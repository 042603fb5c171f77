import { clamp } from "../data/vectors.js";
import { T } from "../tune.js";

const USUAL = T("reg", 1e-10);
const LEAST = T("regMin", 1e-20);
const MOST = T("regMax", 1e-5);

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

  reset(unit = this.unit): void {
    this.unit = unit;
    this.primalLevel = USUAL * this.boost;
    this.dualLevel = USUAL * this.boost;
  }

  /** False once there is no more to add. */
  raise(): boolean {
    if (Math.min(this.primalLevel, this.dualLevel) >= MOST) return false;
    this.primalLevel = clamp(100 * this.primalLevel, USUAL / 100, MOST);
    this.dualLevel = clamp(100 * this.dualLevel, USUAL / 100, MOST);
    return true;
  }

  adapt({ primalShift, dualShift, rounding }: ErrorSources): void {
    this.primalLevel = adapted(this.primalLevel, primalShift, rounding);
    this.dualLevel = adapted(this.dualLevel, dualShift, rounding);
  }
}

const DOWN = T("down", 0.01);
const UP = T("up", 100);
const AIM = T("aim", 0.1);

function adapted(level: number, shiftError: number, rounding: number): number {
  if (shiftError > Math.max(AIM, rounding))
    return Math.max(
      LEAST,
      level *
        Math.max(
          DOWN,
          Math.min(AIM / shiftError, Math.sqrt(rounding / shiftError) + AIM / shiftError),
          Math.min(1, Math.sqrt(rounding / shiftError)),
        ),
    );
  if (rounding > Math.max(1, 10 * shiftError))
    return Math.min(MOST, level * Math.min(UP, Math.sqrt(rounding / (shiftError + 1e-300))));
  return level;
}
