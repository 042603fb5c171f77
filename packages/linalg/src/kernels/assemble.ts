import { rowOffset } from "./layout.js";
import { clear, type Int, type Real } from "./machine.js";
import type { Factor, Matrix, Scratch } from "./records.js";
import { updateFromPanel } from "./update.js";

/** Turns the dense columns' weights into pivots, so that forming their share of BΘBᵀ is an ordinary update. */
export function weighDenseColumns(f: Factor, m: Matrix, columns: Int): void {
  for (let j = 0; j < columns; j++) if (m.denseSlot[j] >= 0) f.pivots[f.size + m.denseSlot[j]] = -m.theta[j];
}

/** Writes the panel's columns of the matrix into it, and readies the scratch for its updates. */
export function assemblePanel(f: Factor, m: Matrix, s: Scratch, panel: Int): void {
  const first = f.first[panel];
  const width = f.first[panel + 1] - first;
  const height = f.height[panel];
  const start = f.valueStart[panel];
  const rowStart = f.rowStart[panel];
  const rows = f.rows;
  const values = f.values;
  const placeOf = s.placeOf;
  if (width === 1) {
    for (let r = 0; r < height; r++) {
      placeOf[rows[rowStart + r]] = start + r;
      values[start + r] = 0;
    }
  } else {
    for (let r = 0; r < height; r++) placeOf[rows[rowStart + r]] = start + rowOffset(r, width);
    clear(values, start, f.valueStart[panel + 1]);
  }
  for (let c = 0; c < width; c++) {
    if (m.isProduct) addProductColumn(f, m, s, first + c, 4 * c);
    else addColumn(f, m, s, first + c, 4 * c);
    const at = placeOf[first + c] + 4 * c;
    values[at] += m.diagonal[f.permutation[first + c]];
    s.magnitude[c] = Math.abs(values[at]);
  }
  if (first + width <= m.denseFrom) return;
  const row = Math.max(first - m.denseFrom, 0);
  for (let k = 0; k < m.densePanels; k++) updateFromPanel(f, s, f.panels + k, row, first, first + width);
}

/** @inline */
function addColumn(f: Factor, m: Matrix, s: Scratch, column: Int, offset: Int): void {
  const values = f.values;
  for (let k = m.colStart[column], end = m.colStart[column + 1]; k < end; k++) {
    values[s.placeOf[m.colRow[k]] + offset] = m.colValue[k];
  }
}

/** @inline */
function addProductColumn(f: Factor, m: Matrix, s: Scratch, column: Int, offset: Int): void {
  const values = f.values;
  const placeOf = s.placeOf;
  const colRow = m.colRow;
  const colValue = m.colValue;
  let diagonal: Real = 0;
  for (let e = m.rowStart[column], last = m.rowStart[column + 1]; e < last; e++) {
    const j = m.rowColumn[e];
    const entry = m.rowValue[e];
    const weight = m.theta[j] * entry;
    diagonal += weight * entry;
    for (let k = m.twin[e] + 1, end = m.colStart[j + 1]; k < end; k++) {
      const at = placeOf[colRow[k]] + offset;
      values[at] += weight * colValue[k];
    }
  }
  values[placeOf[column] + offset] = diagonal;
}
