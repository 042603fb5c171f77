import type { CscMatrix, Problem } from "@mehrotra/core";
import type { Workspace } from "./workspace.js";

/** What is left in the workspace, as a problem in the given rows and columns. */
export function compact(work: Workspace, rows: Int32Array, columns: Int32Array): Problem {
  const Q = work.Q && compactHessian(work, work.Q, columns);
  return {
    sense: "minimize",
    offset: work.offset,
    cost: gather(work.cost, columns),
    A: compactMatrix(work, rows, columns),
    rowLower: gather(work.rowLower, rows),
    rowUpper: gather(work.rowUpper, rows),
    colLower: gather(work.colLower, columns),
    colUpper: gather(work.colUpper, columns),
    ...(Q && { Q }),
  };
}

function gather(source: Float64Array, places: Int32Array): Float64Array {
  const out = new Float64Array(places.length);
  for (let k = 0; k < places.length; k++) out[k] = source[places[k]];
  return out;
}

function compactMatrix(work: Workspace, rows: Int32Array, columns: Int32Array): CscMatrix {
  const colStart = new Int32Array(columns.length + 1);
  const cursor = work.arena.integers(work.columns.count);
  for (let j = 0; j < columns.length; j++) {
    cursor[columns[j]] = colStart[j];
    colStart[j + 1] = colStart[j] + work.columns.length[columns[j]];
  }
  const rowIndex = new Int32Array(work.entries);
  const values = new Float64Array(work.entries);
  const { head, next, crossing } = work.rows;
  // Going row by row leaves each column sorted.
  for (let i = 0; i < rows.length; i++) {
    for (let e = head[rows[i]]; e >= 0; e = next[e]) {
      const at = cursor[crossing[e]]++;
      rowIndex[at] = i;
      values[at] = work.values[e];
    }
  }
  return { rows: rows.length, columns: columns.length, colStart, rowIndex, values };
}

/** Undefined where no entry of Q is left. */
function compactHessian(work: Workspace, Q: CscMatrix, columns: Int32Array): CscMatrix | undefined {
  const order = columns.length;
  const place = work.arena.integers(Q.columns).fill(-1);
  for (let j = 0; j < order; j++) place[columns[j]] = j;
  const colStart = new Int32Array(order + 1);
  const rowIndex = new Int32Array(Q.colStart[Q.columns]);
  const values = new Float64Array(rowIndex.length);
  let count = 0;
  for (let j = 0; j < order; j++) {
    for (let k = Q.colStart[columns[j]]; k < Q.colStart[columns[j] + 1]; k++) {
      if (place[Q.rowIndex[k]] < 0 || Q.values[k] === 0) continue;
      rowIndex[count] = place[Q.rowIndex[k]];
      values[count++] = Q.values[k];
    }
    colStart[j + 1] = count;
  }
  if (count === 0) return undefined;
  return {
    rows: order,
    columns: order,
    colStart,
    rowIndex: rowIndex.subarray(0, count),
    values: values.subarray(0, count),
  };
}
