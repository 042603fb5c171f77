import type { Int } from "./machine.js";

/** A `CscMatrix` that kernels can reach. */
export class Sparse {
  readonly rows: Int;
  readonly columns: Int;
  readonly colStart: Int32Array;
  readonly rowIndex: Int32Array;
  readonly values: Float64Array;

  constructor(rows: Int, columns: Int, entries: Int) {
    this.rows = rows;
    this.columns = columns;
    this.colStart = new Int32Array(columns + 1);
    this.rowIndex = new Int32Array(entries);
    this.values = new Float64Array(entries);
  }
}
