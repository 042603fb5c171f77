import type { PackedVector, VectorList } from "./storage.js";

/**
 * A dense vector with one bit for each entry that may be nonzero. The factors are numbered in pivot order, so a
 * triangular solve need only walk the set bits. That makes it hypersparse (Hall and McKinnon 2005) with no search of
 * a graph, and one routine serves every density.
 */
export class WorkVector {
  readonly values: Float64Array;
  readonly bits: Int32Array;
  /** While true, every bit that matters is set already. */
  isFull = false;

  constructor(capacity: number) {
    this.values = new Float64Array(capacity);
    this.bits = new Int32Array((capacity + 31) >> 5);
  }

  set(k: number, value: number): void {
    this.values[k] = value;
    this.bits[k >> 5] |= 1 << k;
  }

  /** Marks the first entries at once, which is cheaper than marking each where many will fill. */
  markAll(count: number): void {
    const { bits } = this;
    for (let word = 0; word < count >> 5; word++) bits[word] = -1;
    if (count & 31) bits[count >> 5] |= ~(-1 << count);
    this.isFull = true;
  }

  /** this -= factor × vector k of the list. */
  subtract(list: VectorList, k: number, factor: number): void {
    const { values, bits } = this;
    const { start, index, value } = list;
    const end = start[k + 1];
    if (this.isFull) {
      for (let e = start[k]; e < end; e++) values[index[e]] -= factor * value[e];
      return;
    }
    for (let e = start[k]; e < end; e++) {
      const i = index[e];
      values[i] -= factor * value[e];
      bits[i >> 5] |= 1 << i;
    }
  }

  /** The product with vector k of the list. */
  dot(list: VectorList, k: number): number {
    const { values } = this;
    const { start, index, value } = list;
    let sum = 0;
    for (let e = start[k], end = start[k + 1]; e < end; e++) sum += value[e] * values[index[e]];
    return sum;
  }

  /** Copies out the entries above `tiny`. */
  gather(out: PackedVector, tiny: number): void {
    const { values, bits } = this;
    const { index, value } = out;
    let count = 0;
    for (let word = 0; word < bits.length; word++) {
      for (let left = bits[word]; left !== 0; left &= left - 1) {
        const k = (word << 5) + lowestBit(left);
        if (!(Math.abs(values[k]) > tiny)) continue;
        index[count] = k;
        value[count++] = values[k];
      }
    }
    out.count = count;
  }

  clear(): void {
    const { values, bits } = this;
    this.isFull = false;
    for (let word = 0; word < bits.length; word++) {
      for (let left = bits[word]; left !== 0; left &= left - 1) values[(word << 5) + lowestBit(left)] = 0;
      bits[word] = 0;
    }
  }

  /** Solves in place with a unit lower triangle, whose columns have entries only from `first` up to `end`. */
  solveLower(columns: VectorList, first: number, end: number, tiny: number): void {
    const { values, bits } = this;
    if (this.isFull) {
      for (let k = first; k < end; k++) if (Math.abs(values[k]) > tiny) this.subtract(columns, k, values[k]);
      return;
    }
    for (let word = first >> 5; word << 5 < end; word++) {
      for (let left = bits[word]; left !== 0; ) {
        const bit = lowestBit(left);
        const k = (word << 5) + bit;
        if (Math.abs(values[k]) > tiny) this.subtract(columns, k, values[k]);
        left = bits[word] & (-2 << bit);
      }
    }
  }

  /** Solves with an upper triangle into `out`, and leaves this vector zero. */
  solveUpper(columns: VectorList, diagonal: Float64Array, out: PackedVector, tiny: number): void {
    const { values, bits } = this;
    const { index, value } = out;
    let count = 0;
    if (this.isFull) {
      const { start, index: rowOf, value: entries } = columns;
      let top = bits.length - 1;
      while (top > 0 && bits[top] === 0) top--;
      for (let k = (top << 5) + 31 - Math.clz32(bits[top]); k >= 0; k--) {
        if (values[k] === 0) continue;
        const solved = values[k] / diagonal[k];
        values[k] = 0;
        if (!(Math.abs(solved) > tiny)) continue;
        index[count] = k;
        value[count++] = solved;
        for (let e = start[k], end = start[k + 1]; e < end; e++) values[rowOf[e]] -= solved * entries[e];
      }
      for (; top >= 0; top--) bits[top] = 0;
      this.isFull = false;
    }
    for (let word = bits.length - 1; word >= 0; word--) {
      for (let left = bits[word]; left !== 0; left = bits[word]) {
        const bit = 31 - Math.clz32(left);
        const k = (word << 5) + bit;
        const solved = values[k] / diagonal[k];
        bits[word] = left ^ (1 << bit);
        values[k] = 0;
        if (!(Math.abs(solved) > tiny)) continue;
        index[count] = k;
        value[count++] = solved;
        this.subtract(columns, k, solved);
      }
    }
    out.count = count;
  }
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}
