import type { Int } from "@mehrotra/core";
import { allowanceAt } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** Removes a row without entries whose bounds admit zero. Its multiplier is zero, so there is nothing to undo. */
export function emptyRow(work: Workspace, row: Int): void {
  const allowance = allowanceAt(0, work.rowSize[row]);
  if (work.rowLower[row] <= allowance && work.rowUpper[row] >= -allowance) work.removeRow(row);
}
