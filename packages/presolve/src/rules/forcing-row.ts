import type { Int, Real } from "@mehrotra/core";
import { type Answer, addToDual } from "../answer.js";
import { FORCED } from "../steps.js";
import { allowanceAt, roundingAt } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";

/** Where a measured row holds only with every column at a bound, fixes them there. True if it did. */
export function forcingRow(work: Workspace, row: Int): boolean {
  const { least, most, leastInfinite, mostInfinite } = work.activities;
  const lower = work.rowLower[row];
  const upper = work.rowUpper[row];
  const size = work.rowSize[row];
  if (leastInfinite[row] === 0 && leavesNoRoom(upper - least[row], upper, size)) force(work, row, -1);
  else if (mostInfinite[row] === 0 && leavesNoRoom(most[row] - lower, lower, size)) force(work, row, 1);
  else return false;
  return true;
}

function leavesNoRoom(room: Real, bound: Real, size: Real): boolean {
  return room <= roundingAt(bound, size) && -room <= allowanceAt(bound, size);
}

/** `sign` is that of the row's multiplier: 1 where the row must be at its most to reach its lower bound. */
function force(work: Workspace, row: Int, sign: Real): void {
  const { rows, values } = work;
  work.removeRow(row);
  work.steps.record(FORCED, row, 0, sign);
  for (let e = rows.head[row]; e >= 0; e = rows.next[e]) {
    const j = rows.crossing[e];
    fixColumn(work, j, sign * values[e] > 0 ? work.colUpper[j] : work.colLower[j]);
  }
}

/** The smallest multiplier that gives every reduced cost the sign of the bound that its column is at. */
export function undoForcing(work: Workspace, answer: Answer, row: Int, sign: Real): void {
  const { rows, values } = work;
  let size: Real = 0;
  for (let e = rows.head[row]; e >= 0; e = rows.next[e]) {
    size = Math.max(size, (sign * answer.z[rows.crossing[e]]) / values[e]);
  }
  if (size > 0) addToDual(work, row, sign * size, answer);
}
