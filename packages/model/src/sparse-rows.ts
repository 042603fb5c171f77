import type { CscMatrix } from "@mehrotra/core";

/** A matrix gathered a row at a time: its terms go on the two lists, and then it is ended. */
export class SparseRows {
  readonly columns: number[] = [];
  readonly values: number[] = [];
  private readonly start = [0];

  endRow(): void {
    this.start.push(this.columns.length);
  }

  /** Zeros are left out. */
  toCsc(columns: number): CscMatrix {
    const { start, columns: column, values: value } = this;
    const rows = start.length - 1;
    const colStart = new Int32Array(columns + 1);
    for (let k = 0; k < column.length; k++) if (value[k] !== 0) colStart[column[k]]++;
    // Each column's start begins at its end, and moves back as it fills.
    for (let j = 1; j <= columns; j++) colStart[j] += colStart[j - 1];
    const rowIndex = new Int32Array(colStart[columns]);
    const values = new Float64Array(rowIndex.length);
    for (let i = rows - 1; i >= 0; i--) {
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        if (value[k] === 0) continue;
        const at = --colStart[column[k]];
        rowIndex[at] = i;
        values[at] = value[k];
      }
    }
    return { rows, columns, colStart, rowIndex, values };
  }
}
