/** `Σ weight[k] × y[k] ≤ limit + s`, with integers `0 ≤ y[k] ≤ range[k]` and a continuous `s ≥ 0`, at a point. */
export class Knapsack {
  count = 0;
  limit = 0.5;
  /** The term that each y measures from its lower bound. */
  readonly term: Int32Array;
  readonly weight: Float64Array;
  readonly value: Float64Array;
  readonly range: Float64Array;
  /** The value of s, the sum of its squared coefficients, and the number of those. */
  spill = 0.5;
  spillNorm = 0.5;
  spillCount = 0;

  constructor(capacity: number) {
    this.term = new Int32Array(capacity);
    this.weight = new Float64Array(capacity);
    this.value = new Float64Array(capacity);
    this.range = new Float64Array(capacity);
  }

  /** Measures y from its other bound. */
  complement(k: number): void {
    this.limit -= this.weight[k] * this.range[k];
    this.weight[k] = -this.weight[k];
    this.value[k] = this.range[k] - this.value[k];
    this.term[k] ^= 1;
  }
}
