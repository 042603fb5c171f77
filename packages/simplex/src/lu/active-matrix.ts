import type { CscMatrix } from "@mehrotra/core";
import { CountLists } from "./count-lists.js";
import type { Elimination } from "./elimination.js";
import type { Singletons } from "./singletons.js";
import { grownFloats, grownIntegers } from "./storage.js";

/** An entry that cancels to this size is rounding error; the matrix is scaled to entries near 1. */
const CANCELLED = 1e-14;
const SPARE_ROOM = 4;

/**
 * What is left to eliminate: values by column, and the pattern by row. Nothing is ever searched for and removed from
 * a row, so its list may repeat a column or name one whose entry has gone. `rowCount` is exact.
 */
export class ActiveMatrix {
  readonly columnBegin: Int32Array;
  readonly columnCount: Int32Array;
  entryRow: Int32Array = new Int32Array(0);
  entryValue: Float64Array = new Float64Array(0);
  readonly rowBegin: Int32Array;
  readonly rowEnd: Int32Array;
  readonly rowCount: Int32Array;
  rowColumns: Int32Array = new Int32Array(0);
  readonly columnLists: CountLists;
  readonly rowLists: CountLists;
  private readonly columnLimit: Int32Array;
  private readonly rowLimit: Int32Array;
  private columnsUsed = 0;
  private rowsUsed = 0;
  /** The pivot column's multipliers by row, and zero elsewhere. */
  private readonly multiplier: Float64Array;
  /** The rows met in the column being updated hold the current `stamp`. */
  private readonly seen: Int32Array;
  private stamp = 0;

  constructor({ columnCount, rowCount }: Singletons) {
    const rows = rowCount.length;
    const columns = columnCount.length;
    this.columnCount = columnCount;
    this.columnBegin = new Int32Array(columns);
    this.columnLimit = new Int32Array(columns);
    this.columnLists = new CountLists(columns, rows);
    this.rowCount = rowCount;
    this.rowBegin = new Int32Array(rows);
    this.rowEnd = new Int32Array(rows);
    this.rowLimit = new Int32Array(rows);
    this.rowLists = new CountLists(rows, columns);
    this.multiplier = new Float64Array(rows);
    this.seen = new Int32Array(rows);
  }

  /** Copies what the singleton passes left of the candidates. */
  load(matrix: CscMatrix, candidates: Int32Array, { stepOfRow }: Elimination): void {
    const { colStart, rowIndex, values } = matrix;
    const { columnCount, rowEnd } = this;
    this.layOut(candidates.length, stepOfRow);
    const { entryRow, entryValue, rowColumns } = this;
    for (let c = 0; c < candidates.length; c++) {
      if (columnCount[c] === 0) continue;
      let at = this.columnBegin[c];
      for (let e = colStart[candidates[c]], end = colStart[candidates[c] + 1]; e < end; e++) {
        const i = rowIndex[e];
        if (stepOfRow[i] >= 0) continue;
        entryRow[at] = i;
        entryValue[at++] = values[e];
        rowColumns[rowEnd[i]++] = c;
      }
    }
  }

  /** Lists every row and column that has entries, those that the search has set aside included. */
  listAll(columns: number): void {
    const { columnCount, rowCount, columnLists, rowLists } = this;
    columnLists.clear();
    rowLists.clear();
    for (let c = columns - 1; c >= 0; c--) if (columnCount[c] > 0) columnLists.move(c, columnCount[c]);
    for (let i = 0; i < rowCount.length; i++) if (rowCount[i] > 0) rowLists.move(i, rowCount[i]);
  }

  /** One step of Gaussian elimination. */
  eliminate(row: number, column: number, record: Elimination): void {
    const { columnCount, rowCount, multiplier } = this;
    const { lower, upper, steps } = record;
    const lowerBegin = lower.start[steps];
    const lowerEnd = lowerBegin + columnCount[column] - 1;
    let upperEnd = upper.start[steps];
    lower.reserve(lowerEnd);
    upper.reserve(upperEnd + rowCount[row]);
    const { index: lowerIndex, value: lowerValue } = lower;

    const pivot = this.takeEntry(row, column);
    for (let l = lowerBegin, e = this.columnBegin[column]; l < lowerEnd; l++, e++) {
      const i = this.entryRow[e];
      lowerIndex[l] = i;
      lowerValue[l] = multiplier[i] = this.entryValue[e] / pivot;
      rowCount[i]--;
    }
    columnCount[column] = rowCount[row] = 0;
    this.columnLists.move(column, 0);
    this.rowLists.move(row, 0);

    for (let r = this.rowBegin[row], end = this.rowEnd[row]; r < end; r++) {
      const c = this.rowColumns[r];
      const entry = this.takeEntry(row, c);
      if (entry !== 0) {
        upper.index[upperEnd] = c;
        upper.value[upperEnd++] = entry;
        if (lowerEnd > lowerBegin) this.subtract(c, entry, lowerIndex, lowerBegin, lowerEnd);
        record.work += columnCount[c] + 4;
        this.columnLists.move(c, columnCount[c]);
      }
    }
    for (let l = lowerBegin; l < lowerEnd; l++) {
      const i = lowerIndex[l];
      multiplier[i] = 0;
      this.rowLists.move(i, rowCount[i]);
    }
    record.record(row, column, pivot, lowerEnd, upperEnd);
  }

  private layOut(columns: number, stepOfRow: Int32Array): void {
    const { columnCount, rowCount } = this;
    let used = 0;
    for (let c = 0; c < columns; c++) {
      if (columnCount[c] === 0) continue;
      this.columnBegin[c] = used;
      this.columnLimit[c] = used += columnCount[c] + SPARE_ROOM;
    }
    this.useColumnSpace(used);
    used = 0;
    for (let i = 0; i < rowCount.length; i++) {
      if (stepOfRow[i] >= 0) rowCount[i] = 0;
      if (rowCount[i] === 0) continue;
      this.rowBegin[i] = this.rowEnd[i] = used;
      this.rowLimit[i] = used += 2 * rowCount[i] + SPARE_ROOM;
    }
    this.useRowSpace(used);
    this.seen.fill(0);
    this.stamp = 0;
  }

  /** Removes an entry from its column and returns it, or returns 0 where there is none. */
  private takeEntry(row: number, column: number): number {
    const { entryRow, entryValue } = this;
    const begin = this.columnBegin[column];
    const last = begin + this.columnCount[column] - 1;
    for (let e = begin; e <= last; e++) {
      if (entryRow[e] !== row) continue;
      const value = entryValue[e];
      entryRow[e] = entryRow[last];
      entryValue[e] = entryValue[last];
      this.columnCount[column]--;
      return value;
    }
    return 0;
  }

  /** column -= factor × multipliers, whose rows are `rows[from]` up to `rows[to]`. */
  private subtract(column: number, factor: number, rows: Int32Array, from: number, to: number): void {
    const { multiplier, seen, rowCount } = this;
    const stamp = ++this.stamp;
    let { entryRow, entryValue } = this;
    let end = this.columnBegin[column] + this.columnCount[column];
    let fill = to - from;
    for (let e = this.columnBegin[column]; e < end; e++) {
      const i = entryRow[e];
      if (multiplier[i] === 0) continue;
      seen[i] = stamp;
      fill--;
      entryValue[e] -= factor * multiplier[i];
      if (Math.abs(entryValue[e]) > CANCELLED) continue;
      rowCount[i]--;
      entryRow[e] = entryRow[--end];
      entryValue[e--] = entryValue[end];
    }
    this.columnCount[column] = end - this.columnBegin[column];
    if (fill === 0) return;
    if (end + fill > this.columnLimit[column]) {
      end = this.moveColumn(column, fill);
      ({ entryRow, entryValue } = this);
    }
    for (let l = from; l < to; l++) {
      const i = rows[l];
      const value = -factor * multiplier[i];
      if (seen[i] === stamp || Math.abs(value) <= CANCELLED) continue;
      entryRow[end] = i;
      entryValue[end++] = value;
      if (this.rowEnd[i] === this.rowLimit[i]) this.moveRow(i);
      this.rowColumns[this.rowEnd[i]++] = column;
      rowCount[i]++;
    }
    this.columnCount[column] = end - this.columnBegin[column];
  }

  /** Moves a column to fresh space with room for `extra` more entries, and returns its end. */
  private moveColumn(column: number, extra: number): number {
    const from = this.columnBegin[column];
    const count = this.columnCount[column];
    const to = this.columnsUsed;
    this.useColumnSpace(to + 2 * (count + extra));
    const { entryRow, entryValue } = this;
    for (let e = 0; e < count; e++) {
      entryRow[to + e] = entryRow[from + e];
      entryValue[to + e] = entryValue[from + e];
    }
    this.columnBegin[column] = to;
    this.columnLimit[column] = this.columnsUsed;
    return to + count;
  }

  private moveRow(row: number): void {
    const from = this.rowBegin[row];
    const end = this.rowEnd[row];
    let to = this.rowsUsed;
    this.useRowSpace(to + 2 * (end - from) + SPARE_ROOM);
    const { rowColumns } = this;
    this.rowBegin[row] = to;
    for (let r = from; r < end; r++) rowColumns[to++] = rowColumns[r];
    this.rowEnd[row] = to;
    this.rowLimit[row] = this.rowsUsed;
  }

  private useColumnSpace(used: number): void {
    this.columnsUsed = used;
    if (used <= this.entryRow.length) return;
    this.entryRow = grownIntegers(this.entryRow, 2 * used);
    this.entryValue = grownFloats(this.entryValue, 2 * used);
  }

  private useRowSpace(used: number): void {
    this.rowsUsed = used;
    if (used > this.rowColumns.length) this.rowColumns = grownIntegers(this.rowColumns, 2 * used);
  }
}
