import type { Int } from "@mehrotra/core";
import { roundingAt } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** Drops each side of a measured row that the column bounds keep it from passing, and the row once both are gone. */
export function redundantRow(work: Workspace, row: Int): void {
  const { least, most, leastInfinite, mostInfinite } = work.activities;
  const lower = work.rowLower[row];
  const upper = work.rowUpper[row];
  const size = work.rowSize[row];
  const lowerHolds = lower === -Infinity || (leastInfinite[row] === 0 && least[row] >= lower - roundingAt(lower, size));
  const upperHolds = upper === Infinity || (mostInfinite[row] === 0 && most[row] <= upper + roundingAt(upper, size));
  if (lowerHolds && upperHolds) work.removeRow(row);
  else if (lower === upper) return;
  else if (lowerHolds) work.rowLower[row] = -Infinity;
  else if (upperHolds) work.rowUpper[row] = Infinity;
}
