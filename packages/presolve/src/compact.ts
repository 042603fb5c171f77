import { type Int, larger, Sparse, smaller } from "@mehrotra/core";
import type { Lines } from "./lines.js";
import type { Workspace } from "./workspace.js";

/** What is left in the workspace, with its rows and columns numbered afresh. */
export class Remainder {
  readonly A: Sparse;
  /** Its arrays may be longer than its entries. */
  readonly Q: Sparse;
  readonly cost: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly colLower: Float64Array;
  readonly colUpper: Float64Array;
  /** The new number of each column, or -1. */
  readonly place: Int32Array;
  /** Users write `Number.MAX_VALUE` for "no bound", and sums of such bounds are not finite. */
  readonly hasOverflowed: boolean;

  constructor(work: Workspace) {
    const { rows, columns } = work;
    const place = new Int32Array(columns.count);
    for (let j = 0, next = 0; j < columns.count; j++) place[j] = columns.removed[j] ? -1 : next++;
    const cost = gather(work.cost, columns);
    const rowLower = gather(work.rowLower, rows);
    const rowUpper = gather(work.rowUpper, rows);
    const colLower = gather(work.colLower, columns);
    const colUpper = gather(work.colUpper, columns);
    let sum = work.offset;
    for (let j = 0; j < cost.length; j++) sum += cost[j] + larger(colLower[j], 0) + smaller(colUpper[j], 0);
    for (let i = 0; i < rowLower.length; i++) sum += larger(rowLower[i], 0) + smaller(rowUpper[i], 0);
    this.A = compactMatrix(work, place);
    this.Q = compactHessian(work.Q, place, columns.remaining);
    this.cost = cost;
    this.rowLower = rowLower;
    this.rowUpper = rowUpper;
    this.colLower = colLower;
    this.colUpper = colUpper;
    this.place = place;
    this.hasOverflowed = !Number.isFinite(sum);
  }
}

function gather(source: Float64Array, lines: Lines): Float64Array {
  const out = new Float64Array(lines.remaining);
  for (let line = 0, at = 0; line < lines.count; line++) if (!lines.removed[line]) out[at++] = source[line];
  return out;
}

function compactMatrix(work: Workspace, place: Int32Array): Sparse {
  const { rows, columns } = work;
  const { head, next, crossing } = rows;
  const colStart = new Int32Array(columns.remaining + 1);
  const rowIndex = new Int32Array(work.entries);
  const values = new Float64Array(work.entries);
  // Each column's start begins at its end, and moves back as it fills. Going row by row leaves it sorted.
  for (let j = 0, end = 0; j < columns.count; j++) {
    if (place[j] < 0) continue;
    end += columns.length[j];
    colStart[place[j]] = end;
  }
  colStart[columns.remaining] = work.entries;
  for (let row = rows.count - 1, i = rows.remaining; row >= 0; row--) {
    if (rows.removed[row]) continue;
    i--;
    for (let e = head[row]; e >= 0; e = next[e]) {
      const j = place[crossing[e]];
      const at = colStart[j] - 1;
      colStart[j] = at;
      rowIndex[at] = i;
      values[at] = work.values[e];
    }
  }
  return new Sparse(rows.remaining, columns.remaining, colStart, rowIndex, values);
}

function compactHessian(Q: Sparse, place: Int32Array, order: Int): Sparse {
  const colStart = new Int32Array(order + 1);
  const rowIndex = new Int32Array(Q.values.length);
  const values = new Float64Array(Q.values.length);
  for (let j = 0, count = 0; j < Q.columns; j++) {
    if (place[j] < 0) continue;
    for (let k = Q.colStart[j]; k < Q.colStart[j + 1]; k++) {
      if (place[Q.rowIndex[k]] < 0 || Q.values[k] === 0) continue;
      rowIndex[count] = place[Q.rowIndex[k]];
      values[count++] = Q.values[k];
    }
    colStart[place[j] + 1] = count;
  }
  return new Sparse(order, order, colStart, rowIndex, values);
}
