import type { Int, Real } from "@mehrotra/core";

export const FIXED: Int = 0;
export const TIGHTENED: Int = 1;
export const FORCED: Int = 2;
export const SUBSTITUTED: Int = 3;
export const SENT_AWAY: Int = 4;
export const MERGED_ROWS: Int = 5;
export const MERGED_COLUMNS: Int = 6;

/** What the rules did, in order: a kind, two indices and three numbers each. A step uses up a row or a column. */
export class Steps {
  count: Int = 0;
  readonly kind: Uint8Array;
  readonly indices: Int32Array;
  readonly numbers: Float64Array;

  constructor(most: Int) {
    this.kind = new Uint8Array(most);
    this.indices = new Int32Array(2 * most);
    this.numbers = new Float64Array(3 * most);
  }

  record(kind: Int, first: Int, second: Int, a: Real, b: Real = 0, c: Real = 0): void {
    const step = this.count++;
    this.kind[step] = kind;
    this.indices[2 * step] = first;
    this.indices[2 * step + 1] = second;
    this.numbers[3 * step] = a;
    this.numbers[3 * step + 1] = b;
    this.numbers[3 * step + 2] = c;
  }
}
