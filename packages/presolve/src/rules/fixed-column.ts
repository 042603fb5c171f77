import type { CscMatrix } from "@mehrotra/core";
import { reducedCost } from "../postsolve.js";
import { ROUNDING } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** Removes a column whose bounds meet. True if it did. */
export function fixedColumn(work: Workspace, column: number): boolean {
  const lower = work.colLower[column];
  if (lower === -Infinity || work.colUpper[column] - lower > ROUNDING * Math.abs(lower)) return false;
  fixColumn(work, column, lower);
  return true;
}

/** Removes a column at `value`, moving its terms into the row bounds, the other costs and the offset. */
export function fixColumn(work: Workspace, column: number, value: number): void {
  const { columns, values } = work;
  const Q = work.quadratic[column] ? work.Q : undefined;
  work.removeColumn(column);
  if (value !== 0) {
    work.offset += work.cost[column] * value;
    for (let e = columns.head[column]; e >= 0; e = columns.next[e])
      work.shiftRow(columns.crossing[e], values[e] * value);
    if (Q) moveQuadraticTerms(work, Q, column, value);
  }
  work.undo.push((answer) => {
    answer.x[column] = answer.weight * value;
    answer.z[column] = reducedCost(work, column, answer);
    // Columns fixed earlier are already in the cost, and are still zero in x.
    if (Q) answer.z[column] += answer.weight * dotColumn(Q, column, answer.x);
  });
}

function moveQuadraticTerms(work: Workspace, Q: CscMatrix, column: number, value: number): void {
  for (let k = Q.colStart[column]; k < Q.colStart[column + 1]; k++) {
    const j = Q.rowIndex[k];
    if (j === column) work.offset += 0.5 * Q.values[k] * value * value;
    else if (!work.columns.removed[j]) work.lowerCost(j, -Q.values[k] * value);
  }
}

function dotColumn(Q: CscMatrix, column: number, x: Float64Array): number {
  let sum = 0;
  for (let k = Q.colStart[column]; k < Q.colStart[column + 1]; k++) sum += Q.values[k] * x[Q.rowIndex[k]];
  return sum;
}
