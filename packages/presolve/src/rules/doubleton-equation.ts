import type { Int } from "@mehrotra/core";
import { agreesWithBounds, tightenFromRow } from "../implied-bounds.js";
import { growthOfSubstituting, substitute } from "../substitute.js";
import { difference } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** The least size of the pivot beside the other coefficient. */
const PIVOT_SHARE = 1e-3;

/** Eliminates one column of an equation in two; its bounds pass to the other. */
export function doubletonEquation(work: Workspace, row: Int): void {
  const { rows, columns } = work;
  const first = rows.head[row];
  const second = rows.next[first];
  // The shorter column goes if it can, since its entries have to move.
  const firstIsShorter = columns.length[rows.crossing[first]] <= columns.length[rows.crossing[second]];
  const shorter = firstIsShorter ? first : second;
  const longer = firstIsShorter ? second : first;
  if (!eliminate(work, row, shorter, longer)) eliminate(work, row, longer, shorter);
}

function eliminate(work: Workspace, row: Int, pivot: Int, other: Int): boolean {
  const column = work.rows.crossing[pivot];
  const a = work.values[pivot];
  if (work.quadratic[column] || Math.abs(a) < PIVOT_SHARE * Math.abs(work.values[other])) return false;
  const rhs = work.rowLower[row];
  const size = Math.max(Math.abs(rhs), work.rowSize[row]);
  const least = difference(rhs, a * (a > 0 ? work.colUpper[column] : work.colLower[column]), size);
  const most = difference(rhs, a * (a > 0 ? work.colLower[column] : work.colUpper[column]), size);
  if (!agreesWithBounds(work, other, least, most) || growthOfSubstituting(work, pivot) > 0) return false;
  tightenFromRow(work, other, least, most);
  substitute(work, pivot, rhs);
  return true;
}
