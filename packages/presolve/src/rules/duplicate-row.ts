import type { Int, Real } from "@mehrotra/core";
import type { Answer } from "../answer.js";
import type { ParallelLines } from "../parallel-lines.js";
import { MERGED_ROWS } from "../steps.js";
import { allowanceAt, clamp, ROUNDING } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** Merges rows that are multiples of each other into one, with the tighter of their bounds. */
export function duplicateRows(work: Workspace, pairs: ParallelLines): void {
  for (pairs.begin(); pairs.next(); ) {
    const { first, second, ratio } = pairs;
    // The row with the larger coefficients stays, so that its residual shrinks on the way to the other.
    if (Math.abs(ratio) <= 1) merge(work, first, second, ratio);
    else merge(work, second, first, 1 / ratio);
  }
}

function merge(work: Workspace, kept: Int, dropped: Int, ratio: Real): void {
  const { rowLower, rowUpper, rowSize } = work;
  const oldLower = rowLower[kept];
  const oldUpper = rowUpper[kept];
  const least = (ratio > 0 ? rowLower[dropped] : rowUpper[dropped]) / ratio;
  const most = (ratio > 0 ? rowUpper[dropped] : rowLower[dropped]) / ratio;
  const size = Math.max(rowSize[kept], rowSize[dropped] / Math.abs(ratio));
  if (!(least - oldUpper <= allowanceAt(least, size) && oldLower - most <= allowanceAt(most, size))) return;
  const lower = clamp(least, oldLower, oldUpper);
  const upper = clamp(most, oldLower, oldUpper);
  const meet = lower > -Infinity && upper - lower <= ROUNDING * Math.abs(lower);
  rowLower[kept] = lower;
  rowUpper[kept] = meet ? lower : upper;
  rowSize[kept] = size;
  work.removeRow(dropped);
  work.rows.enqueue(kept);
  work.activities.fresh[kept] = 0;
  work.steps.record(MERGED_ROWS, kept, dropped, ratio, lower > oldLower ? 1 : 0, upper < oldUpper ? 1 : 0);
}

/** The multiplier belongs to the row that gave the bound it leans on. */
export function undoRowMerge(
  answer: Answer,
  kept: Int,
  dropped: Int,
  ratio: Real,
  raised: boolean,
  lowered: boolean,
): void {
  const { y } = answer;
  if (!(y[kept] > 0 ? raised : lowered)) return;
  y[dropped] = y[kept] / ratio;
  y[kept] = 0;
}
