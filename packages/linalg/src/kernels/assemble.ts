import { clear, type Int, type Real } from "@mehrotra/core";
import type { Factor } from "./factor.js";
import { rowOffset } from "./layout.js";
import type { Matrix } from "./matrix.js";
import type { Scratch } from "./scratch.js";
import { updateFromPanel } from "./update.js";

/** Turns the dense columns' weights into pivots, so that forming their share of BΘBᵀ is an ordinary update. */
export function weighDenseColumns(f: Factor, m: Matrix, columns: Int): void {
  for (let j = 0; j < columns; j++) if (m.denseSlot[j] >= 0) f.pivots[f.size + m.denseSlot[j]] = -m.theta[j];
}

/** Needs the structure, and must be repeated when the values change. */
export function listTerms(f: Factor, m: Matrix, s: Scratch): void {
  let term = 0;
  for (let panel = 0; panel < f.panels; panel++) {
    placeRows(f, s, panel);
    const first = f.first[panel];
    for (let column = first; column < f.first[panel + 1]; column++) {
      for (let e = m.rowStart[column], last = m.rowStart[column + 1]; e < last; e++) {
        const j = m.rowColumn[e];
        for (let k = m.twin[e] + 1, end = m.colStart[j + 1]; k < end; k++, term++) {
          m.termPlace[term] = s.placeOf[m.colRow[k]] + 4 * (column - first);
          m.termColumn[term] = j;
          m.termValue[term] = m.rowValue[e] * m.colValue[k];
        }
      }
    }
    m.termStart[panel + 1] = term;
  }
}

/** Writes the panel's columns of the matrix into it, and readies the scratch for its updates. */
export function assemblePanel(f: Factor, m: Matrix, s: Scratch, panel: Int): void {
  const first = f.first[panel];
  const width = f.first[panel + 1] - first;
  const values = f.values;
  placeRows(f, s, panel);
  if (width > 1) clear(values, f.valueStart[panel], f.valueStart[panel + 1]);
  if (m.listed) addTerms(f, m, panel);
  for (let c = 0; c < width; c++) {
    const at = s.placeOf[first + c] + 4 * c;
    if (m.listed) values[at] = productDiagonal(m, first + c);
    else if (m.isProduct) addProductColumn(f, m, s, first + c, 4 * c);
    else addColumn(f, m, s, first + c, 4 * c);
    values[at] += m.diagonal[f.permutation[first + c]];
    s.magnitude[c] = Math.abs(values[at]);
  }
  if (first + width <= m.denseFrom) return;
  const row = Math.max(first - m.denseFrom, 0);
  for (let k = 0; k < m.densePanels; k++) updateFromPanel(f, s, panel, f.panels + k, row, row, f.size - m.denseFrom);
  measureDiagonal(f, s, panel);
}

export function measureDiagonal(f: Factor, s: Scratch, panel: Int): void {
  const first = f.first[panel];
  for (let c = 0; c < f.first[panel + 1] - first; c++)
    s.magnitude[c] = Math.abs(f.values[s.placeOf[first + c] + 4 * c]);
}

/** @inline */
function addColumn(f: Factor, m: Matrix, s: Scratch, column: Int, offset: Int): void {
  const values = f.values;
  for (let k = m.colStart[column], end = m.colStart[column + 1]; k < end; k++) {
    const at = s.placeOf[m.colRow[k]] + offset;
    values[at] += m.colValue[k];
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

/** Also clears column 0, which for a single column saves a call. @inline */
function placeRows(f: Factor, s: Scratch, panel: Int): void {
  const width = f.first[panel + 1] - f.first[panel];
  const start = f.valueStart[panel];
  const rowStart = f.rowStart[panel];
  const rows = f.rows;
  const values = f.values;
  const placeOf = s.placeOf;
  for (let r = 0, height = f.height[panel]; r < height; r++) {
    const at = start + rowOffset(r, width);
    placeOf[rows[rowStart + r]] = at;
    values[at] = 0;
  }
}

/** @inline */
function addTerms(f: Factor, m: Matrix, panel: Int): void {
  const values = f.values;
  const theta = m.theta;
  const termPlace = m.termPlace;
  const termColumn = m.termColumn;
  const termValue = m.termValue;
  for (let term = m.termStart[panel], end = m.termStart[panel + 1]; term < end; term++) {
    const at = termPlace[term];
    values[at] += theta[termColumn[term]] * termValue[term];
  }
}

/** @inline */
function productDiagonal(m: Matrix, row: Int): Real {
  const theta = m.theta;
  const rowColumn = m.rowColumn;
  const rowValue = m.rowValue;
  let sum: Real = 0;
  for (let e = m.rowStart[row], end = m.rowStart[row + 1]; e < end; e++) {
    const entry = rowValue[e];
    sum += theta[rowColumn[e]] * entry * entry;
  }
  return sum;
}
