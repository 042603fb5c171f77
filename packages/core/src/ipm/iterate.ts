import type { Int, Real } from "../runtime/machine.js";
import { addScaled } from "../runtime/vectors.js";
import type { Form } from "./form.js";

/** A primal–dual point, or a direction from one. See `Form` for the notation. */
export class Iterate {
  readonly v: Float64Array;
  readonly y: Float64Array;
  readonly s: Float64Array;
  readonly z: Float64Array;

  constructor(form: Form) {
    this.v = new Float64Array(form.n + form.m);
    this.y = new Float64Array(form.m);
    this.s = new Float64Array(form.pairs);
    this.z = new Float64Array(form.pairs);
  }

  /** Copies all but the pairs. */
  take(other: Iterate): void {
    this.v.set(other.v);
    this.y.set(other.y);
  }

  move(direction: Direction, primal: Real, dual: Real): void {
    addScaled(this.v, primal, direction.v);
    addScaled(this.s, primal, direction.s);
    addScaled(this.y, dual, direction.y);
    addScaled(this.z, dual, direction.z);
  }
}

export class Direction extends Iterate {
  /** The longest steps, at most 1, that keep s and z non-negative. */
  primal: Real = 1;
  dual: Real = 1;
  /** The bounds that limit those steps, or -1. */
  primalBlocker: Int = -1;
  dualBlocker: Int = -1;
  /** The change in the products sz that this direction aims at. */
  readonly target: Float64Array;

  constructor(form: Form) {
    super(form);
    this.target = new Float64Array(form.pairs);
  }
}
