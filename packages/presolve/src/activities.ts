import type { Int } from "@mehrotra/core";

/** The least and most that each row can sum to within the column bounds: finite terms, and a count of the others. */
export class Activities {
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly leastInfinite: Int32Array;
  readonly mostInfinite: Int32Array;
  /** The largest coefficient of each row. */
  readonly largest: Float64Array;
  /** 0 where the row has changed since it was measured. */
  readonly fresh: Uint8Array;

  constructor(rows: Int) {
    this.least = new Float64Array(rows);
    this.most = new Float64Array(rows);
    this.leastInfinite = new Int32Array(rows);
    this.mostInfinite = new Int32Array(rows);
    this.largest = new Float64Array(rows);
    this.fresh = new Uint8Array(rows);
  }
}
