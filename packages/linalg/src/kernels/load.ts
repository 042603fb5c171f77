import type { Int, Real, Sparse } from "@mehrotra/core";
import type { Factor } from "./factor.js";
import { rowOffset } from "./layout.js";
import type { Matrix } from "./matrix.js";

// Both loaders are counting sorts. Counts go two places ahead of their bucket, so that the cursors, one place ahead,
// end as the starts.

/** B = A with its rows in elimination order. */
export function loadProduct(f: Factor, m: Matrix, A: Sparse): void {
  const inverse = f.inverse;
  m.rowStart.fill(0);
  for (let j = 0; j < A.columns; j++) {
    if (m.denseSlot[j] >= 0) continue;
    for (let k = A.colStart[j]; k < A.colStart[j + 1]; k++) m.rowStart[inverse[A.rowIndex[k]] + 2] += 1;
  }
  sumCounts(m.rowStart, f.size);
  for (let j = 0; j < A.columns; j++) {
    if (m.denseSlot[j] >= 0) loadDenseColumn(f, m, A, j);
    else for (let k = A.colStart[j]; k < A.colStart[j + 1]; k++) place(m, inverse[A.rowIndex[k]], j, A.values[k]);
  }
  sortByColumns(m, f.size, A.columns);
}

/** B = the lower triangle of [-Q Aᵀ; A 0] in elimination order. */
export function loadAugmented(f: Factor, m: Matrix, A: Sparse, Q: Sparse): void {
  m.rowStart.fill(0);
  loadBlock(f, m, A, A.columns, 1, false);
  loadBlock(f, m, Q, 0, -1, false);
  sumCounts(m.rowStart, f.size);
  loadBlock(f, m, A, A.columns, 1, true);
  loadBlock(f, m, Q, 0, -1, true);
  sortByColumns(m, f.size, f.size);
}

function loadBlock(f: Factor, m: Matrix, block: Sparse, firstRow: Int, sign: Real, write: boolean): void {
  for (let j = 0; j < block.columns; j++) {
    const a = f.inverse[j];
    for (let k = block.colStart[j]; k < block.colStart[j + 1]; k++) {
      const i = firstRow + block.rowIndex[k];
      if (i < j) continue;
      const b = f.inverse[i];
      const row = Math.max(a, b);
      if (write) place(m, row, Math.min(a, b), sign * block.values[k]);
      else m.rowStart[row + 2] += 1;
    }
  }
}

function loadDenseColumn(f: Factor, m: Matrix, A: Sparse, j: Int): void {
  const column = f.size + m.denseSlot[j];
  const panel = f.panelOf[column];
  const width = f.first[panel + 1] - f.first[panel];
  const start = f.valueStart[panel] + 4 * (column - f.first[panel]);
  for (let k = A.colStart[j]; k < A.colStart[j + 1]; k++) {
    f.values[start + rowOffset(f.inverse[A.rowIndex[k]] - m.denseFrom, width)] = A.values[k];
  }
}

/** @inline */
function place(m: Matrix, row: Int, column: Int, value: Real): void {
  const at = m.rowStart[row + 1];
  m.rowStart[row + 1] = at + 1;
  m.rowColumn[at] = column;
  m.rowValue[at] = value;
}

function sortByColumns(m: Matrix, rows: Int, columns: Int): void {
  const next = m.colStart;
  next.fill(0);
  for (let e = 0, end = m.rowStart[rows]; e < end; e++) next[m.rowColumn[e] + 2] += 1;
  sumCounts(next, columns);
  for (let row = 0, e = 0; row < rows; row++) {
    for (const end = m.rowStart[row + 1]; e < end; e++) {
      const column = m.rowColumn[e];
      const at = next[column + 1];
      next[column + 1] = at + 1;
      m.twin[e] = at;
      m.colRow[at] = row;
      m.colValue[at] = m.rowValue[e];
    }
  }
}

function sumCounts(counts: Int32Array, buckets: Int): void {
  for (let k = 0; k < buckets; k++) counts[k + 2] += counts[k + 1];
}
