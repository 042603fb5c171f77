import type { CscMatrix } from "@mehrotra/core";
import type { Elimination } from "./elimination.js";
import { VectorList } from "./storage.js";

/** Takes the pivots that cause no fill, which in a basis are most of them (Suhl and Suhl 1990). */
export class Singletons {
  /** The entries left in each candidate; 0 once it is pivoted on or has no row left. */
  readonly columnCount: Int32Array;
  /** The entries left in each row that is not pivoted on. */
  readonly rowCount: Int32Array;
  private readonly matrix: CscMatrix;
  private readonly byRow: VectorList;
  private readonly queue: Int32Array;

  constructor(matrix: CscMatrix, candidates: number, entries: number) {
    this.matrix = matrix;
    this.columnCount = new Int32Array(candidates);
    this.rowCount = new Int32Array(matrix.rows);
    this.byRow = new VectorList(matrix.rows, entries);
    this.queue = new Int32Array(Math.max(candidates, matrix.rows));
  }

  /** Pivots on singletons of size `floor` or more. Of two in one row, the earlier candidate wins. */
  eliminate(candidates: Int32Array, floor: number, record: Elimination): void {
    const entries = this.countEntries(candidates);
    this.copyByRow(candidates, entries);
    record.lower.reserve(entries);
    record.upper.reserve(entries);
    record.work += entries + this.matrix.rows;
    // A row singleton leaves the other columns alone, so one pass of each kind finds all.
    this.takeColumns(candidates, floor, record);
    this.takeRows(candidates, floor, record);
  }

  private countEntries(candidates: Int32Array): number {
    const { colStart, rowIndex } = this.matrix;
    const { columnCount, rowCount } = this;
    let entries = 0;
    rowCount.fill(0);
    for (let c = 0; c < candidates.length; c++) {
      const begin = colStart[candidates[c]];
      const end = colStart[candidates[c] + 1];
      columnCount[c] = end - begin;
      entries += end - begin;
      for (let e = begin; e < end; e++) rowCount[rowIndex[e]]++;
    }
    return entries;
  }

  private copyByRow(candidates: Int32Array, entries: number): void {
    const { rows, colStart, rowIndex, values } = this.matrix;
    this.byRow.reserve(entries);
    const { start, index, value } = this.byRow;
    start[1] = 0;
    for (let i = 0; i < rows; i++) start[i + 2] = start[i + 1] + this.rowCount[i];
    for (let c = 0; c < candidates.length; c++) {
      for (let e = colStart[candidates[c]], end = colStart[candidates[c] + 1]; e < end; e++) {
        const at = start[rowIndex[e] + 1]++;
        index[at] = c;
        value[at] = values[e];
      }
    }
  }

  private takeColumns(candidates: Int32Array, floor: number, record: Elimination): void {
    const { colStart, rowIndex, values } = this.matrix;
    const { columnCount, queue } = this;
    const { start, index, value } = this.byRow;
    const { stepOfRow } = record;
    const { index: upperIndex, value: upperValue } = record.upper;
    let queued = 0;
    for (let c = 0; c < candidates.length; c++) if (columnCount[c] === 1) queue[queued++] = c;
    for (let next = 0, upperEnd = 0; next < queued; next++) {
      const c = queue[next];
      if (columnCount[c] !== 1) continue;
      let at = colStart[candidates[c]];
      while (stepOfRow[rowIndex[at]] >= 0) at++;
      if (Math.abs(values[at]) < floor) continue;
      const row = rowIndex[at];
      columnCount[c] = 0;
      for (let e = start[row], end = start[row + 1]; e < end; e++) {
        const other = index[e];
        if (other === c) continue;
        upperIndex[upperEnd] = other;
        upperValue[upperEnd++] = value[e];
        if (--columnCount[other] === 1) queue[queued++] = other;
      }
      record.record(row, c, values[at], 0, upperEnd);
    }
  }

  private takeRows(candidates: Int32Array, floor: number, record: Elimination): void {
    const { rows, colStart, rowIndex, values } = this.matrix;
    const { columnCount, rowCount, queue } = this;
    const { start, index, value } = this.byRow;
    const { stepOfRow } = record;
    const { index: lowerIndex, value: lowerValue } = record.lower;
    const upperEnd = record.upper.start[record.steps];
    let queued = 0;
    for (let i = 0; i < rows; i++) if (rowCount[i] === 1 && stepOfRow[i] < 0) queue[queued++] = i;
    for (let next = 0, lowerEnd = 0; next < queued; next++) {
      const row = queue[next];
      if (rowCount[row] !== 1) continue;
      let at = start[row];
      while (columnCount[index[at]] === 0) at++;
      const pivot = value[at];
      if (Math.abs(pivot) < floor) continue;
      const c = index[at];
      columnCount[c] = 0;
      for (let e = colStart[candidates[c]], end = colStart[candidates[c] + 1]; e < end; e++) {
        const i = rowIndex[e];
        if (i === row || stepOfRow[i] >= 0) continue;
        lowerIndex[lowerEnd] = i;
        lowerValue[lowerEnd++] = values[e] / pivot;
        if (--rowCount[i] === 1) queue[queued++] = i;
      }
      record.record(row, c, pivot, lowerEnd, upperEnd);
    }
  }
}
