import type { CscMatrix } from "@mehrotra/core";
import { enlarged, FIRST_CAPACITY } from "./room.js";

/** Matrix entries in any order, each with its offset in the file. */
export class Entries {
  count = 0;
  row: Int32Array = new Int32Array(FIRST_CAPACITY);
  column: Int32Array = new Int32Array(FIRST_CAPACITY);
  offset: Int32Array = new Int32Array(FIRST_CAPACITY);
  value: Float64Array = new Float64Array(FIRST_CAPACITY);

  add(row: number, column: number, value: number, offset: number): void {
    if (this.count === this.row.length) this.grow();
    const k = this.count++;
    this.row[k] = row;
    this.column[k] = column;
    this.value[k] = value;
    this.offset[k] = offset;
  }

  /** Drops zeros. Repeats are summed, and `onRepeat` hears of each with the sum so far. */
  toCsc(rows: number, columns: number, onRepeat: (entry: number, sum: number) => void): CscMatrix {
    const { count, row, column, value } = this;
    const order = stableSort(column, columns, count, stableSort(row, rows, count));
    const colStart = new Int32Array(columns + 1);
    const rowIndex = new Int32Array(count);
    const values = new Float64Array(count);
    let kept = 0;
    for (let at = 0; at < count; ) {
      const i = row[order[at]];
      const j = column[order[at]];
      let sum = value[order[at++]];
      for (; at < count && row[order[at]] === i && column[order[at]] === j; at++) {
        sum += value[order[at]];
        onRepeat(order[at], sum);
      }
      if (sum === 0) continue;
      rowIndex[kept] = i;
      values[kept++] = sum;
      colStart[j + 1]++;
    }
    for (let j = 0; j < columns; j++) colStart[j + 1] += colStart[j];
    if (kept === count) return { rows, columns, colStart, rowIndex, values };
    return { rows, columns, colStart, rowIndex: rowIndex.slice(0, kept), values: values.slice(0, kept) };
  }

  private grow(): void {
    this.row = enlarged(this.row);
    this.column = enlarged(this.column);
    this.offset = enlarged(this.offset);
    this.value = enlarged(this.value);
  }
}

/** Counting sort of the entries in `order` (by default, of arrival) by a key below `range`. */
function stableSort(key: Int32Array, range: number, count: number, order?: Int32Array): Int32Array {
  const next = new Int32Array(range + 1);
  for (let k = 0; k < count; k++) next[key[k] + 1]++;
  for (let i = 0; i < range; i++) next[i + 1] += next[i];
  const sorted = new Int32Array(count);
  for (let at = 0; at < count; at++) {
    const k = order ? order[at] : at;
    sorted[next[key[k]]++] = k;
  }
  return sorted;
}
