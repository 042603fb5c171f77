// The dense kernels, and the twin of assembly/strips.ts. Both do the same operations in the same order, so they agree
// to the bit. Each works on `height` rows of a panel, in strips of four that start at `values[at]`.
import type { Int } from "@mehrotra/core";
import type { Scratch } from "./scratch.js";

/**
 * Subtracts (the strips' first `depth` columns) × (`count` packed rows)ᵀ, sending entry (r, c) to
 * `places[r] + offsets[c]`. Packed row c is row `lead + c` of the strips: tiles above that diagonal are left out.
 */
export function updateStrips(
  values: Float64Array,
  at: Int,
  height: Int,
  depth: Int,
  lead: Int,
  { places, offsets, packed }: Scratch,
  packedAt: Int,
  count: Int,
): void {
  for (let top = 0; top < height; top += 4) {
    const strip = at + top * depth;
    const end = strip + 4 * depth;
    const p0 = places[top];
    const p1 = places[top + 1];
    const p2 = places[top + 2];
    const p3 = places[top + 3];
    const limit = Math.min(count, top + 4 - lead);
    for (let c = 0; c < limit; c += 2) {
      let s0 = 0;
      let s1 = 0;
      let s2 = 0;
      let s3 = 0;
      let t0 = 0;
      let t1 = 0;
      let t2 = 0;
      let t3 = 0;
      for (let a = strip, b = packedAt + (c & ~3) * depth + (c & 3); a < end; a += 4, b += 4) {
        const u = packed[b];
        const v = packed[b + 1];
        s0 += values[a] * u;
        t0 += values[a] * v;
        s1 += values[a + 1] * u;
        t1 += values[a + 1] * v;
        s2 += values[a + 2] * u;
        t2 += values[a + 2] * v;
        s3 += values[a + 3] * u;
        t3 += values[a + 3] * v;
      }
      if (p0 >= 0) values[p0 + offsets[c]] -= s0;
      if (p1 >= 0) values[p1 + offsets[c]] -= s1;
      if (p2 >= 0) values[p2 + offsets[c]] -= s2;
      if (p3 >= 0) values[p3 + offsets[c]] -= s3;
      if (c + 1 === limit) break;
      if (p0 >= 0) values[p0 + offsets[c + 1]] -= t0;
      if (p1 >= 0) values[p1 + offsets[c + 1]] -= t1;
      if (p2 >= 0) values[p2 + offsets[c + 1]] -= t2;
      if (p3 >= 0) values[p3 + offsets[c + 1]] -= t3;
    }
  }
}

/** Divides the strips' first `count` columns, from the right, by (LD)ᵀ of the diagonal block, which is `packed`. */
export function divideStrips(
  values: Float64Array,
  at: Int,
  height: Int,
  width: Int,
  count: Int,
  packed: Float64Array,
  reciprocals: Float64Array,
  first: Int,
): void {
  for (let strip = at; strip < at + height * width; strip += 4 * width) {
    for (let c = 0; c < count; c++) {
      const column = strip + 4 * c;
      let s0 = values[column];
      let s1 = values[column + 1];
      let s2 = values[column + 2];
      let s3 = values[column + 3];
      for (let a = strip, b = (c & ~3) * width + (c & 3); a < column; a += 4, b += 4) {
        const u = packed[b];
        s0 -= values[a] * u;
        s1 -= values[a + 1] * u;
        s2 -= values[a + 2] * u;
        s3 -= values[a + 3] * u;
      }
      const reciprocal = reciprocals[first + c];
      values[column] = s0 * reciprocal;
      values[column + 1] = s1 * reciprocal;
      values[column + 2] = s2 * reciprocal;
      values[column + 3] = s3 * reciprocal;
    }
  }
}

/** x[rows] -= (the strips' first `depth` columns) × x[first …]. */
export function forwardStrips(
  values: Float64Array,
  at: Int,
  height: Int,
  width: Int,
  depth: Int,
  rows: Int32Array,
  rowAt: Int,
  x: Float64Array,
  first: Int,
): void {
  for (let top = 0; top < height; top += 4) {
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    let a = at + top * width;
    let k = first;
    for (; k + 1 < first + depth; k += 2, a += 8) {
      s0 += values[a] * x[k] + values[a + 4] * x[k + 1];
      s1 += values[a + 1] * x[k] + values[a + 5] * x[k + 1];
      s2 += values[a + 2] * x[k] + values[a + 6] * x[k + 1];
      s3 += values[a + 3] * x[k] + values[a + 7] * x[k + 1];
    }
    if (depth & 1) {
      s0 += values[a] * x[k];
      s1 += values[a + 1] * x[k];
      s2 += values[a + 2] * x[k];
      s3 += values[a + 3] * x[k];
    }
    x[rows[rowAt + top]] -= s0;
    x[rows[rowAt + top + 1]] -= s1;
    x[rows[rowAt + top + 2]] -= s2;
    x[rows[rowAt + top + 3]] -= s3;
  }
}

/** x[first …] -= (the strips' first `depth` columns)ᵀ × x[rows]. */
export function backwardStrips(
  values: Float64Array,
  at: Int,
  height: Int,
  width: Int,
  depth: Int,
  rows: Int32Array,
  rowAt: Int,
  x: Float64Array,
  first: Int,
): void {
  for (let top = 0; top < height; top += 4) {
    const x0 = x[rows[rowAt + top]];
    const x1 = x[rows[rowAt + top + 1]];
    const x2 = x[rows[rowAt + top + 2]];
    const x3 = x[rows[rowAt + top + 3]];
    for (let k = first, a = at + top * width; k < first + depth; k++, a += 4) {
      x[k] -= values[a] * x0 + values[a + 2] * x2 + (values[a + 1] * x1 + values[a + 3] * x3);
    }
  }
}
