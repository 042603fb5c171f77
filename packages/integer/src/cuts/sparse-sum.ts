import type { Row } from "../model.js";

/** A dense vector that lists the entries it has touched. */
export class SparseSum {
  readonly value: Float64Array;
  readonly index: Int32Array;
  count = 0;
  private readonly isListed: Uint8Array;

  constructor(length: number) {
    this.value = new Float64Array(length);
    this.index = new Int32Array(length);
    this.isListed = new Uint8Array(length);
  }

  add(j: number, amount: number): void {
    if (this.isListed[j] === 0) this.index[this.count++] = j;
    this.isListed[j] = 1;
    const sum = this.value[j] + amount;
    // What is left of a cancellation is rounding.
    this.value[j] = Math.abs(sum) < 1e-13 * Math.abs(amount) ? 0 : sum;
  }

  addRow({ index, value }: Row, factor: number): void {
    for (let e = 0; e < index.length; e++) this.add(index[e], factor * value[e]);
  }

  clear(): void {
    while (this.count > 0) {
      const j = this.index[--this.count];
      this.value[j] = this.isListed[j] = 0;
    }
  }
}
