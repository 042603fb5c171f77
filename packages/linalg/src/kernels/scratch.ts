import type { Int } from "@mehrotra/core";
import type { Plan } from "./plan.js";

/** What one thread needs while it works on a panel. */
export class Scratch {
  /** Where column 0 of each row of the panel is in `values`, by unknown. */
  readonly placeOf: Int32Array;
  /** The same by row of the updating panel (SKIP for one to leave out), and each updated column's offset. */
  readonly places: Int32Array;
  readonly offsets: Int32Array;
  /** Rows of LD, in strips. */
  readonly packed: Float64Array;
  /** By column of the panel: the sum of the sizes of the terms of its pivot. */
  readonly magnitude: Float64Array;
  /** Pivots replaced, and pivots that were not finite. */
  repaired: Int = 0;
  failed: Int = 0;

  constructor(plan: Plan) {
    const { widest, tallest } = plan.panels;
    this.placeOf = new Int32Array(plan.inverse.length);
    this.places = new Int32Array(tallest + 4);
    this.offsets = new Int32Array(widest);
    this.packed = new Float64Array(widest * widest);
    this.magnitude = new Float64Array(widest);
  }
}
