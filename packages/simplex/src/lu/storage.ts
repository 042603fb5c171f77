/** The nonzeros of a vector, in no promised order. */
export class PackedVector {
  count = 0;
  readonly index: Int32Array;
  readonly value: Float64Array;

  constructor(capacity: number) {
    this.index = new Int32Array(capacity);
    this.value = new Float64Array(capacity);
  }
}

export function grownIntegers(array: Int32Array, length: number): Int32Array {
  const grown = new Int32Array(length);
  grown.set(array);
  return grown;
}

export function grownFloats(array: Float64Array, length: number): Float64Array {
  const grown = new Float64Array(length);
  grown.set(array);
  return grown;
}

/** Sparse vectors laid end to end: vector k holds the entries from `start[k]` up to `start[k + 1]`. */
export class VectorList {
  readonly start: Int32Array;
  index: Int32Array;
  value: Float64Array;

  constructor(vectors: number, entries: number) {
    this.start = new Int32Array(vectors + 2);
    this.index = new Int32Array(entries);
    this.value = new Float64Array(entries);
  }

  /** Makes room for this many entries in all. It may replace `index` and `value`. */
  reserve(entries: number): void {
    if (entries <= this.index.length) return;
    this.index = grownIntegers(this.index, 2 * entries);
    this.value = grownFloats(this.value, 2 * entries);
  }

  /** Stores `vector` as vector k, which must be the last. */
  append(k: number, vector: PackedVector): void {
    let at = this.start[k];
    this.reserve(at + vector.count);
    const { index, value } = this;
    for (let e = 0; e < vector.count; e++, at++) {
      index[at] = vector.index[e];
      value[at] = vector.value[e];
    }
    this.start[k + 1] = at;
  }

  /** Maps the indices of the first vectors through `names`, and drops the entries that map to -1. */
  rename(vectors: number, names: Int32Array): void {
    const { start, index, value } = this;
    for (let k = 0, e = 0, kept = 0; k < vectors; k++) {
      for (const end = start[k + 1]; e < end; e++) {
        const name = names[index[e]];
        if (name < 0) continue;
        index[kept] = name;
        value[kept++] = value[e];
      }
      start[k + 1] = kept;
    }
  }

  /** Becomes the transpose of a square matrix. */
  setTransposed(source: VectorList, order: number): void {
    const entries = source.start[order];
    this.reserve(entries);
    const { start, index, value } = this;
    const { start: sourceStart, index: sourceIndex, value: sourceValue } = source;
    // Counting two places ahead leaves each start in its place once the entries are dealt.
    start.fill(0, 0, order + 2);
    for (let e = 0; e < entries; e++) start[sourceIndex[e] + 2]++;
    for (let k = 2; k <= order; k++) start[k] += start[k - 1];
    for (let k = 0, e = 0; k < order; k++) {
      for (const end = sourceStart[k + 1]; e < end; e++) {
        const at = start[sourceIndex[e] + 1]++;
        index[at] = k;
        value[at] = sourceValue[e];
      }
    }
  }
}
