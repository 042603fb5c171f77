import type { Int } from "@mehrotra/core";
import type { Pace } from "./pace.js";

/** A `Graph` that kernels can reach, and the ways to fill one from a pattern. */
export class Adjacency {
  readonly size: Int;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;

  constructor(start: Int32Array, neighbours: Int32Array) {
    this.size = start.length - 1;
    this.start = start;
    this.neighbours = neighbours;
  }
}

/**
 * Joins the rows that share a column. Once `neighbours` has no room for a further row, it only counts, and it stops
 * past `limit`.
 */
export class NormalPattern {
  readonly graph: Adjacency;
  entries: Int = 0;

  constructor(rows: Int, colStart: Int32Array, rowIndex: Int32Array, room: Int, limit: Int, pace: Pace) {
    const start = new Int32Array(rows + 1);
    const neighbours = new Int32Array(room + rows);
    const rowStart = new Int32Array(rows + 1);
    const columnIndex = new Int32Array(rowIndex.length);
    const seenIn = new Int32Array(rows).fill(-1);
    this.graph = new Adjacency(start, neighbours);
    listByRows(colStart, rowIndex, rowStart, 0, 0, columnIndex);
    for (let i = 0; i < rows && start[i] <= limit; i++) {
      const at = Math.min(start[i], room);
      const full = at + rows - 1;
      let count = at;
      seenIn[i] = i;
      for (let p = rowStart[i], last = rowStart[i + 1]; p < last && count < full; p++) {
        const begin = colStart[columnIndex[p]];
        const end = colStart[columnIndex[p] + 1];
        for (let k = begin; k < end; k++) {
          const row = rowIndex[k];
          neighbours[count] = row;
          count += seenIn[row] === i ? 0 : 1;
          seenIn[row] = i;
        }
        pace.spend(end - begin);
      }
      this.entries += count - at;
      start[i + 1] = this.entries;
    }
  }
}

/** Joins each column to its rows, which are numbered after the columns, and to its partners in Q. */
export class AugmentedPattern {
  readonly graph: Adjacency;

  constructor(rows: Int, colStart: Int32Array, rowIndex: Int32Array, hessianStart: Int32Array, partner: Int32Array) {
    const columns = colStart.length - 1;
    const start = new Int32Array(columns + rows + 1);
    const neighbours = new Int32Array(2 * rowIndex.length + partner.length);
    this.graph = new Adjacency(start, neighbours);
    let count = 0;
    for (let j = 0; j < columns; j++) {
      start[j] = count;
      if (partner.length > 0) {
        for (let k = hessianStart[j]; k < hessianStart[j + 1]; k++) {
          if (partner[k] !== j) neighbours[count++] = partner[k];
        }
      }
      for (let k = colStart[j], end = colStart[j + 1]; k < end; k++) neighbours[count++] = columns + rowIndex[k];
    }
    listByRows(colStart, rowIndex, start, columns, count, neighbours);
  }
}

/** Lists each row's columns from `list[offset]` on. Where row i begins goes to `start[first + i]`, which must be 0. */
function listByRows(
  colStart: Int32Array,
  rowIndex: Int32Array,
  start: Int32Array,
  first: Int,
  offset: Int,
  list: Int32Array,
): void {
  for (let k = 0, count = rowIndex.length; k < count; k++) start[first + rowIndex[k]] += 1;
  // Each row's start begins at its end, and moves back as the row fills.
  for (let node = first, end = offset; node < start.length; node++) {
    end += start[node];
    start[node] = end;
  }
  for (let j = colStart.length - 2; j >= 0; j--) {
    for (let k = colStart[j], end = colStart[j + 1]; k < end; k++) {
      const at = start[first + rowIndex[k]] - 1;
      start[first + rowIndex[k]] = at;
      list[at] = j;
    }
  }
}
