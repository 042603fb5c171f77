import type { CscMatrix } from "@mehrotra/core";

/** One matrix above another with the same columns. */
export function stackRows(top: CscMatrix, bottom: CscMatrix): CscMatrix {
  const { columns } = top;
  const colStart = top.colStart.map((start, j) => start + bottom.colStart[j]);
  const rowIndex = new Int32Array(colStart[columns]);
  const values = new Float64Array(colStart[columns]);
  for (let j = 0, at = 0; j < columns; j++) {
    for (let k = top.colStart[j]; k < top.colStart[j + 1]; k++, at++) {
      rowIndex[at] = top.rowIndex[k];
      values[at] = top.values[k];
    }
    for (let k = bottom.colStart[j]; k < bottom.colStart[j + 1]; k++, at++) {
      rowIndex[at] = top.rows + bottom.rowIndex[k];
      values[at] = bottom.values[k];
    }
  }
  return { rows: top.rows + bottom.rows, columns, colStart, rowIndex, values };
}
