import type { Int } from "./machine.js";

/** A `CscMatrix` that kernels can reach. */
export class Sparse {
  readonly rows: Int;
  readonly columns: Int;
  readonly colStart: Int32Array;
  readonly rowIndex: Int32Array;
  readonly values: Float64Array;

  constructor(rows: Int, columns: Int, colStart: Int32Array, rowIndex: Int32Array, values: Float64Array) {
    this.rows = rows;
    this.columns = columns;
    this.colStart = colStart;
    this.rowIndex = rowIndex;
    this.values = values;
  }
}
