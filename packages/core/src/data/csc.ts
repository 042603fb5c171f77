/**
 * Compressed sparse columns: column j holds entries `colStart[j]` up to `colStart[j + 1]`,
 * in rising row order and without repeats.
 */
export interface CscMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly colStart: Int32Array;
  readonly rowIndex: Int32Array;
  readonly values: Float64Array;
}

/** out = Ax. */
export function multiply(A: CscMatrix, x: Float64Array, out: Float64Array): void {
  const { rows, columns, colStart, rowIndex, values } = A;
  out.fill(0, 0, rows);
  for (let j = 0, k = 0; j < columns; j++) {
    const xj = x[j];
    for (const end = colStart[j + 1]; k < end; k++) out[rowIndex[k]] += values[k] * xj;
  }
}

/** out = A'y. */
export function multiplyTransposed(A: CscMatrix, y: Float64Array, out: Float64Array): void {
  const { columns, colStart, rowIndex, values } = A;
  for (let j = 0, k = 0; j < columns; j++) {
    let sum = 0;
    for (const end = colStart[j + 1]; k < end; k++) sum += values[k] * y[rowIndex[k]];
    out[j] = sum;
  }
}

/** A', with sorted columns even where A's are not. */
export function transpose(A: CscMatrix): CscMatrix {
  const count = A.colStart[A.columns];
  const colStart = new Int32Array(A.rows + 1);
  for (let k = 0; k < count; k++) colStart[A.rowIndex[k] + 1]++;
  for (let i = 0; i < A.rows; i++) colStart[i + 1] += colStart[i];

  const next = colStart.slice(0, A.rows);
  const rowIndex = new Int32Array(count);
  const values = new Float64Array(count);
  for (let j = 0, k = 0; j < A.columns; j++) {
    for (const end = A.colStart[j + 1]; k < end; k++) {
      const at = next[A.rowIndex[k]]++;
      rowIndex[at] = j;
      values[at] = A.values[k];
    }
  }
  return { rows: A.columns, columns: A.rows, colStart, rowIndex, values };
}

/** True where the pattern has no entry off the diagonal. */
export function isDiagonal(matrix: CscMatrix): boolean {
  const { columns, colStart, rowIndex } = matrix;
  for (let j = 0; j < columns; j++) {
    for (let k = colStart[j]; k < colStart[j + 1]; k++) if (rowIndex[k] !== j) return false;
  }
  return true;
}
