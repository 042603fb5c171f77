import { addToDual } from "../postsolve.js";
import { allowanceAt, roundingAt } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";

/** Where a measured row holds only with every column at a bound, fixes them there. True if it did. */
export function forcingRow(work: Workspace, row: number): boolean {
  const { least, most, leastInfinite, mostInfinite } = work.activities;
  const lower = work.rowLower[row];
  const upper = work.rowUpper[row];
  const size = work.rowSize[row];
  if (leastInfinite[row] === 0 && leavesNoRoom(upper - least[row], upper, size)) force(work, row, -1);
  else if (mostInfinite[row] === 0 && leavesNoRoom(most[row] - lower, lower, size)) force(work, row, 1);
  else return false;
  return true;
}

function leavesNoRoom(room: number, bound: number, size: number): boolean {
  return room <= roundingAt(bound, size) && -room <= allowanceAt(bound, size);
}

/** `sign` is that of the row's multiplier: 1 where the row must be at its most to reach its lower bound. */
function force(work: Workspace, row: number, sign: number): void {
  const { rows, values } = work;
  work.removeRow(row);
  // The smallest multiplier that gives every reduced cost the sign of the bound that its column is at.
  work.undo.push((answer) => {
    let size = 0;
    for (let e = rows.head[row]; e >= 0; e = rows.next[e]) {
      size = Math.max(size, (sign * answer.z[rows.crossing[e]]) / values[e]);
    }
    if (size > 0) addToDual(work, row, sign * size, answer);
  });
  for (let e = rows.head[row]; e >= 0; e = rows.next[e]) {
    const j = rows.crossing[e];
    fixColumn(work, j, sign * values[e] > 0 ? work.colUpper[j] : work.colLower[j]);
  }
}
