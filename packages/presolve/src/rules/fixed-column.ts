import type { Int, Real } from "@mehrotra/core";
import { type Answer, reducedCost } from "../answer.js";
import { FIXED } from "../steps.js";
import { ROUNDING } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** Removes a column whose bounds meet. True if it did. */
export function fixedColumn(work: Workspace, column: Int): boolean {
  const lower = work.colLower[column];
  if (lower === -Infinity || work.colUpper[column] - lower > ROUNDING * Math.abs(lower)) return false;
  fixColumn(work, column, lower);
  return true;
}

/** Removes a column at `value`, moving its terms into the row bounds, the other costs and the offset. */
export function fixColumn(work: Workspace, column: Int, value: Real): void {
  const { columns, values } = work;
  work.removeColumn(column);
  if (value !== 0) {
    work.offset += work.cost[column] * value;
    for (let e = columns.head[column]; e >= 0; e = columns.next[e])
      work.shiftRow(columns.crossing[e], values[e] * value);
    if (work.quadratic[column]) moveQuadraticTerms(work, column, value);
  }
  work.steps.record(FIXED, column, 0, value);
}

export function undoFixing(work: Workspace, answer: Answer, column: Int, value: Real): void {
  answer.x[column] = answer.weight * value;
  answer.z[column] = reducedCost(work, column, answer);
}

function moveQuadraticTerms(work: Workspace, column: Int, value: Real): void {
  const { Q } = work;
  for (let k = Q.colStart[column]; k < Q.colStart[column + 1]; k++) {
    const j = Q.rowIndex[k];
    if (j === column) work.offset += 0.5 * Q.values[k] * value * value;
    else if (!work.columns.removed[j]) work.lowerCost(j, -Q.values[k] * value);
  }
}
