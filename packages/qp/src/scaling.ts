import type { CscMatrix } from "@mehrotra/core";

/**
 * Q counts relative to its own typical column, since the objective's units are arbitrary. Its diagonal stands for the
 * whole, because no entry of a semidefinite matrix exceeds both of its diagonal entries.
 */
export function widenNorms(Q: CscMatrix, colScale: Float64Array, norms: Float64Array): void {
  const sizes = diagonalOf(Q);
  let sum = 0;
  let count = 0;
  for (let j = 0; j < sizes.length; j++) {
    sizes[j] = Math.abs(sizes[j]) * colScale[j] * colScale[j];
    sum += sizes[j];
    if (sizes[j] > 0) count++;
  }
  if (count === 0) return;
  for (let j = 0; j < sizes.length; j++) norms[j] = Math.max(norms[j], (sizes[j] * count) / sum);
}

export function scale(Q: CscMatrix, colScale: Float64Array): CscMatrix {
  const { rows, columns, colStart, rowIndex } = Q;
  const values = Q.values.slice();
  for (let j = 0, k = 0; j < columns; j++) {
    for (const end = colStart[j + 1]; k < end; k++) values[k] *= colScale[rowIndex[k]] * colScale[j];
  }
  return { rows, columns, colStart, rowIndex, values };
}

export function diagonalOf({ columns, colStart, rowIndex, values }: CscMatrix): Float64Array {
  const diagonal = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    for (let k = colStart[j]; k < colStart[j + 1] && rowIndex[k] <= j; k++)
      if (rowIndex[k] === j) diagonal[j] = values[k];
  }
  return diagonal;
}
