import type { Int, Real } from "@mehrotra/core";
import { type Answer, addToDual } from "./answer.js";
import { TIGHTENED } from "./steps.js";
import { allowanceAt, clamp } from "./tolerances.js";
import { IN_CONE, type Workspace } from "./workspace.js";

/** True where `least ≤ a·x ≤ most` leaves the column of this entry a value within its bounds, and may become them. */
export function agreesWithBounds(work: Workspace, entry: Int, least: Real, most: Real): boolean {
  const column = work.rows.crossing[entry];
  if (work.quadratic[column] === IN_CONE) return false;
  const size = work.rowSize[work.columns.crossing[entry]];
  const a = work.values[entry];
  const low = a * (a > 0 ? work.colLower[column] : work.colUpper[column]);
  const high = a * (a > 0 ? work.colUpper[column] : work.colLower[column]);
  // A bound that overflows in the division would read as no bound at all.
  if (Number.isFinite(least) !== Number.isFinite(least / a)) return false;
  if (Number.isFinite(most) !== Number.isFinite(most / a)) return false;
  return least - high <= allowanceAt(least, size) && low - most <= allowanceAt(most, size);
}

/**
 * Tightens a column's bounds to `least ≤ a·x ≤ most`, which the row of this entry implies. The caller removes that
 * row next. On the way back, a reduced cost that leans on a tightened bound becomes the row's multiplier.
 */
export function tightenFromRow(work: Workspace, entry: Int, least: Real, most: Real): void {
  const row = work.columns.crossing[entry];
  const column = work.rows.crossing[entry];
  const a = work.values[entry];
  const oldLower = work.colLower[column];
  const oldUpper = work.colUpper[column];
  const lower = clamp((a > 0 ? least : most) / a, oldLower, oldUpper);
  const upper = clamp((a > 0 ? most : least) / a, oldLower, oldUpper);
  const raised = lower > oldLower;
  const lowered = upper < oldUpper;
  if (!raised && !lowered) return;
  work.setColumnBounds(column, lower, upper);
  work.steps.record(TIGHTENED, row, column, a, raised ? 1 : 0, lowered ? 1 : 0);
}

export function undoTightening(
  work: Workspace,
  answer: Answer,
  row: Int,
  column: Int,
  a: Real,
  raised: boolean,
  lowered: boolean,
): void {
  const z = answer.z[column];
  if (!(z > 0 ? raised : lowered)) return;
  addToDual(work, row, z / a, answer);
  answer.z[column] = 0;
}
