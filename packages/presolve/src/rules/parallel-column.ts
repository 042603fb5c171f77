import type { Int, Real } from "@mehrotra/core";
import { type Answer, boundFor } from "../answer.js";
import type { ParallelLines } from "../parallel-lines.js";
import { MERGED_COLUMNS } from "../steps.js";
import { clamp, difference } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";

/**
 * Of two linear columns that are multiples of each other, makes one where their costs are in the same ratio, and
 * otherwise fixes the dearer where the cheaper can always stand in for it. This joins the two halves of a split free
 * variable, which an interior-point method would drive to infinity together.
 */
export function parallelColumns(work: Workspace, pairs: ParallelLines): void {
  for (pairs.begin(); pairs.next(); ) reducePair(work, pairs.first, pairs.second, pairs.ratio);
}

function reducePair(work: Workspace, first: Int, second: Int, ratio: Real): void {
  const { cost, quadratic } = work;
  if (quadratic[first] || quadratic[second]) return;
  const premium = difference(cost[second], ratio * cost[first], Math.abs(cost[second]));
  if (premium !== 0) {
    if (!fixIfReplaceable(work, second, first, ratio, premium)) {
      fixIfReplaceable(work, first, second, 1 / ratio, -premium / ratio);
    }
  } else if (Math.abs(ratio) <= 1) merge(work, first, second, ratio);
  else merge(work, second, first, 1 / ratio);
}

/** `column` is `ratio` times `standIn`, and costs `premium` more than that. */
function fixIfReplaceable(work: Workspace, column: Int, standIn: Int, ratio: Real, premium: Real): boolean {
  const bound = premium > 0 ? work.colLower[column] : work.colUpper[column];
  const standInBound = premium > 0 === ratio > 0 ? work.colUpper[standIn] : work.colLower[standIn];
  if (!Number.isFinite(bound) || Number.isFinite(standInBound)) return false;
  fixColumn(work, column, bound);
  return true;
}

/** The kept column now stands for `x[kept] + ratio · x[dropped]`. */
function merge(work: Workspace, kept: Int, dropped: Int, ratio: Real): void {
  const { colLower, colUpper } = work;
  const lower = colLower[kept];
  const upper = colUpper[kept];
  const least = ratio * (ratio > 0 ? colLower[dropped] : colUpper[dropped]);
  const most = ratio * (ratio > 0 ? colUpper[dropped] : colLower[dropped]);
  work.removeColumn(dropped);
  work.setColumnBounds(kept, lower + least, upper + most);
  work.steps.record(MERGED_COLUMNS, kept, dropped, ratio, lower, upper);
}

/** `lower` and `upper` were the kept column's own bounds. */
export function undoColumnMerge(
  work: Workspace,
  answer: Answer,
  kept: Int,
  dropped: Int,
  ratio: Real,
  lower: Real,
  upper: Real,
): void {
  const { colLower, colUpper } = work;
  const { x, z } = answer;
  const sum = x[kept];
  const droppedLower = boundFor(answer, colLower[dropped]);
  const droppedUpper = boundFor(answer, colUpper[dropped]);
  // The dropped column stays as near zero as the bounds of both allow.
  const resting = clamp(0, droppedLower, droppedUpper);
  const rest = sum - ratio * resting;
  x[kept] = clamp(rest, boundFor(answer, lower), boundFor(answer, upper));
  x[dropped] = x[kept] === rest ? resting : clamp((sum - x[kept]) / ratio, droppedLower, droppedUpper);
  z[dropped] = ratio * z[kept];
}
