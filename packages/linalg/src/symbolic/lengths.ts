import { type Int, larger, type Real, smaller, toReal } from "@mehrotra/core";

/** What one pass over the pattern of A tells of AA'. */
export class Lengths {
  longestColumn: Real = 0;
  /** The multiplications that form one triangle of AΘA', with a discount for columns that the dense kernels take. */
  products: Real = 0;
  /**
   * The share of the multiplications that comes from entries whose row is shorter than their column. The normal equations
   * eliminate every column first, and it is at these entries that minimum degree would rather take the row.
   */
  avoidableShare: Real = 0;

  constructor(rows: Int, colStart: Int32Array, rowIndex: Int32Array) {
    const rowLength = new Int32Array(rows);
    for (let k = 0, entries = rowIndex.length; k < entries; k++) rowLength[rowIndex[k]] += 1;
    const asDense = toReal(rows) * (0.075 * toReal(rows) + 1.5);
    let all: Real = 0;
    let avoidable: Real = 0;
    for (let j = 0; j < colStart.length - 1; j++) {
      const count = colStart[j + 1] - colStart[j];
      const length = toReal(count);
      let shorterRows = 0;
      for (let k = colStart[j], end = k + count; k < end; k++) shorterRows += rowLength[rowIndex[k]] < count ? 1 : 0;
      this.longestColumn = larger(this.longestColumn, length);
      all += (length * (length + 1)) / 2;
      this.products += smaller((length * (length + 1)) / 2, asDense);
      avoidable += (length * toReal(shorterRows)) / 2;
    }
    this.avoidableShare = avoidable / larger(all, 1);
  }
}
