import type { CscMatrix } from "../data/csc.js";

/** Columns at a smaller angle cancel, unless they are parallel to within rounding, as the halves of a split variable are. */
const WIDEST = 1e-2;
const NARROWEST = 1e-15;

/** Whether another column with the same rows is nearly a multiple of this one, as a column of Unix times is of ones. */
export function hasNearParallel({ columns, colStart, rowIndex, values }: CscMatrix, column: number): boolean {
  const start = colStart[column];
  const length = colStart[column + 1] - start;
  for (let j = 0; j < columns && length > 1; j++) {
    if (j === column || colStart[j + 1] - colStart[j] !== length) continue;
    const ratio = values[colStart[j]] / values[start];
    let spread = 0;
    for (let k = 0; k < length && spread <= WIDEST; k++) {
      const isSameRow = rowIndex[colStart[j] + k] === rowIndex[start + k];
      spread = isSameRow ? Math.max(spread, Math.abs(values[colStart[j] + k] / values[start + k] / ratio - 1)) : 1;
    }
    if (spread > NARROWEST && spread <= WIDEST) return true;
  }
  return false;
}
