import type { StepLengths } from "../curvature.js";
import { addScaled } from "../data/vectors.js";
import type { Form } from "./form.js";

/** A primal–dual point, or a direction from one. See `Form` for the notation. */
export class Iterate {
  readonly v: Float64Array;
  /** The leading part of `v`. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly s: Float64Array;
  readonly z: Float64Array;

  constructor({ n, m, index, arena }: Form) {
    this.v = arena.floats(n + m);
    this.x = this.v.subarray(0, n);
    this.y = arena.floats(m);
    this.s = arena.floats(index.length);
    this.z = arena.floats(index.length);
  }

  move(direction: Iterate, steps: StepLengths): void {
    addScaled(this.v, steps.primal, direction.v);
    addScaled(this.s, steps.primal, direction.s);
    addScaled(this.y, steps.dual, direction.y);
    addScaled(this.z, steps.dual, direction.z);
  }
}

export class Direction extends Iterate implements StepLengths {
  /** The longest steps, at most 1, that keep s and z non-negative. */
  primal = 1;
  dual = 1;
  /** The bounds that limit those steps, or -1. */
  primalBlocker = -1;
  dualBlocker = -1;
  /** The change in the products sz that this direction aims at. */
  readonly target: Float64Array;

  constructor(form: Form) {
    super(form);
    this.target = form.arena.floats(form.index.length);
  }
}
