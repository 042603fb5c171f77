import { larger, type Real, smaller } from "./machine.js";
import type { Sparse } from "./sparse.js";

/** The largest magnitude; NaN entries are passed over. */
export function maxNorm(values: Float64Array): Real {
  let largest: Real = 0;
  for (let k = 0, length = values.length; k < length; k++) largest = larger(largest, Math.abs(values[k]));
  return largest;
}

export function dot(a: Float64Array, b: Float64Array): Real {
  let sum: Real = 0;
  for (let k = 0, length = a.length; k < length; k++) sum += a[k] * b[k];
  return sum;
}

/** target += factor × source. */
export function addScaled(target: Float64Array, factor: Real, source: Float64Array): void {
  for (let k = 0, length = target.length; k < length; k++) target[k] += factor * source[k];
}

/** @inline */
export function clamp(value: Real, lower: Real, upper: Real): Real {
  return smaller(larger(value, lower), upper);
}

/** out += factor × Qx, for a symmetric Q. */
export function addSymmetric(out: Float64Array, factor: Real, Q: Sparse, x: Float64Array): void {
  const { columns, colStart, rowIndex, values } = Q;
  if (values.length === 0) return;
  for (let j = 0, k = 0; j < columns; j++) {
    let sum: Real = 0;
    for (const end = colStart[j + 1]; k < end; k++) sum += values[k] * x[rowIndex[k]];
    out[j] += factor * sum;
  }
}
