import type { ActiveMatrix } from "./active-matrix.js";

/** The rows and columns looked at once a pivot is in hand (Zlatev 1980). */
const SEARCH_LIMIT = 3;

/**
 * Finds the pivot that promises least fill (Markowitz 1957) among those that are at least `floor`, and at least
 * `threshold` times the largest entry of their column. A row or column with none is set aside until it changes.
 */
export class MarkowitzSearch {
  row = -1;
  column = -1;
  floor = 0.5;
  threshold = 0.1;
  private fill = 0.5;
  private readonly active: ActiveMatrix;

  constructor(active: ActiveMatrix) {
    this.active = active;
  }

  /** Sets `row` and `column`, or returns false where no entry will do. */
  find(): boolean {
    const { columnLists, rowLists } = this.active;
    this.row = -1;
    this.fill = Infinity;
    for (let count = 1, searched = 0; columnLists.size > 0; count++) {
      const unbeatable = (count - 1) * (count - 1);
      for (let c = count < columnLists.first.length ? columnLists.first[count] : -1; c >= 0; ) {
        const next = columnLists.next[c];
        if (!this.searchColumn(c, count)) columnLists.move(c, 0);
        else if (++searched >= SEARCH_LIMIT || this.fill <= unbeatable) return true;
        c = next;
      }
      for (let i = count < rowLists.first.length ? rowLists.first[count] : -1; i >= 0; ) {
        const next = rowLists.next[i];
        this.searchRow(i, count);
        if (this.row < 0) rowLists.move(i, 0);
        else if (++searched >= SEARCH_LIMIT || this.fill <= unbeatable + count - 1) return true;
        i = next;
      }
      if (this.fill <= count * count) return true;
    }
    return this.row >= 0;
  }

  private searchColumn(column: number, count: number): boolean {
    const { entryRow, entryValue, rowCount } = this.active;
    const begin = this.active.columnBegin[column];
    let largest = 0;
    for (let e = begin; e < begin + count; e++) largest = Math.max(largest, Math.abs(entryValue[e]));
    if (!(largest >= this.floor)) return false;
    const least = Math.max(this.floor, this.threshold * largest);
    for (let e = begin; e < begin + count; e++) {
      const size = Math.abs(entryValue[e]);
      if (size >= least) this.offer(entryRow[e], column, (count - 1) * (rowCount[entryRow[e]] - 1), size / largest);
    }
    return true;
  }

  private searchRow(row: number, count: number): void {
    const { entryRow, entryValue, columnBegin, columnCount, rowColumns, rowBegin, rowEnd } = this.active;
    for (let r = rowBegin[row]; r < rowEnd[row]; r++) {
      const column = rowColumns[r];
      const fill = (count - 1) * (columnCount[column] - 1);
      if (columnCount[column] > 0 && fill > this.fill) continue;
      let largest = 0;
      let size = 0;
      for (let e = columnBegin[column], end = e + columnCount[column]; e < end; e++) {
        const entry = Math.abs(entryValue[e]);
        if (entry > largest) largest = entry;
        if (entryRow[e] === row) size = entry;
      }
      if (size === 0) rowColumns[r--] = rowColumns[--rowEnd[row]];
      else if (size >= this.floor && size >= this.threshold * largest) this.offer(row, column, fill, size / largest);
    }
  }

  /** `share`, the pivot over its column's largest entry, breaks ties. */
  private offer(row: number, column: number, fill: number, share: number): void {
    if (fill - share / 2 >= this.fill) return;
    this.fill = fill - share / 2;
    this.row = row;
    this.column = column;
  }
}
