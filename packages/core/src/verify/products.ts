import type { CscMatrix } from "../data/csc.js";

/** A matrix–vector product, with the largest term of each sum: the scale against which its error is measured. */
export interface Product {
  readonly sum: Float64Array;
  readonly size: Float64Array;
}

export function product(A: CscMatrix, x: Float64Array): Product {
  const { rows, columns, colStart, rowIndex, values } = A;
  const sum = new Float64Array(rows);
  const size = new Float64Array(rows);
  for (let j = 0; j < columns; j++) {
    const xj = x[j];
    if (xj === 0) continue;
    for (let k = colStart[j], end = colStart[j + 1]; k < end; k++) {
      const i = rowIndex[k];
      const term = values[k] * xj;
      sum[i] += term;
      if (Math.abs(term) > size[i]) size[i] = Math.abs(term);
    }
  }
  return { sum, size };
}

export function transposedProduct(A: CscMatrix, y: Float64Array): Product {
  const { columns, colStart, rowIndex, values } = A;
  const sum = new Float64Array(columns);
  const size = new Float64Array(columns);
  for (let j = 0, k = 0; j < columns; j++) {
    let total = 0;
    let largest = 0;
    for (const end = colStart[j + 1]; k < end; k++) {
      const term = values[k] * y[rowIndex[k]];
      total += term;
      if (Math.abs(term) > largest) largest = Math.abs(term);
    }
    sum[j] = total;
    size[j] = largest;
  }
  return { sum, size };
}
