import { type CscMatrix, transpose } from "@mehrotra/core";

/** A matrix gathered a row at a time. */
export class SparseRows {
  private readonly start = [0];
  private readonly column: number[] = [];
  private readonly value: number[] = [];

  /** Zeros are left out. */
  add(row: ReadonlyMap<number, number>): void {
    for (const [column, value] of row) {
      if (value === 0) continue;
      this.column.push(column);
      this.value.push(value);
    }
    this.start.push(this.column.length);
  }

  toCsc(columns: number): CscMatrix {
    return transpose({
      rows: columns,
      columns: this.start.length - 1,
      colStart: new Int32Array(this.start),
      rowIndex: new Int32Array(this.column),
      values: new Float64Array(this.value),
    });
  }
}
