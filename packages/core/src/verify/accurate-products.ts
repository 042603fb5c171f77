import type { CscMatrix } from "../data/csc.js";
import type { Product } from "./products.js";

/** Splits a double into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/**
 * Ax or A'y, summed as if in twice the precision. In plain arithmetic a small term vanishes between
 * two large ones that cancel, and the sum looks like an exact zero.
 */
export function accurateProduct(A: CscMatrix, vector: Float64Array, of: "rows" | "columns"): Product {
  const { columns, colStart, rowIndex, values } = A;
  const sum = new Float64Array(A[of]);
  const size = new Float64Array(A[of]);
  const lost = new Float64Array(A[of]);
  const isByRow = of === "rows";
  for (let j = 0, k = 0; j < columns; j++) {
    for (const end = colStart[j + 1]; k < end; k++) {
      const factor = vector[isByRow ? j : rowIndex[k]];
      if (factor === 0) continue;
      const at = isByRow ? rowIndex[k] : j;
      const term = values[k] * factor;
      const total = sum[at] + term;
      lost[at] += productError(values[k], factor, term) + sumError(sum[at], term, total);
      sum[at] = total;
      size[at] = Math.max(size[at], Math.abs(term));
    }
  }
  // Splitting overflows near the largest double, where the plain sum has to do.
  for (let at = 0; at < sum.length; at++) if (Number.isFinite(lost[at])) sum[at] += lost[at];
  return { sum, size };
}

/** Knuth's two-sum. */
function sumError(a: number, b: number, rounded: number): number {
  const taken = rounded - a;
  return a - (rounded - taken) + (b - taken);
}

/** Dekker's two-product. */
function productError(a: number, b: number, rounded: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - rounded + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function highHalf(value: number): number {
  const raised = SPLITTER * value;
  return raised - (raised - value);
}
