import type { Int } from "@mehrotra/core";
import { agreesWithBounds, tightenFromRow } from "../implied-bounds.js";
import type { Workspace } from "../workspace.js";

/** Turns a row with one entry into bounds on its column. */
export function singletonRow(work: Workspace, row: Int): void {
  const entry = work.rows.head[row];
  if (!agreesWithBounds(work, entry, work.rowLower[row], work.rowUpper[row])) return;
  tightenFromRow(work, entry, work.rowLower[row], work.rowUpper[row]);
  work.removeRow(row);
}
