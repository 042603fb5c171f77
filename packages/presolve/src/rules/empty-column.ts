import type { Int, Real } from "@mehrotra/core";
import { clamp } from "../tolerances.js";
import { IN_CONE, type Workspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";

/** Fixes a column that is in no row at its best value, unless that is infinite or depends on another column. */
export function emptyColumn(work: Workspace, column: Int): void {
  if (work.quadratic[column] === IN_CONE) return;
  const curvature = ownCurvature(work, column);
  if (!(curvature >= 0)) return;
  const cost = work.cost[column];
  const best = clamp(cost === 0 ? 0 : -cost / curvature, work.colLower[column], work.colUpper[column]);
  if (Number.isFinite(best)) fixColumn(work, column, best);
}

/** The column's diagonal entry in Q, or NaN where Q ties it to a column that remains. */
function ownCurvature(work: Workspace, column: Int): Real {
  const { Q } = work;
  if (!work.quadratic[column]) return 0;
  work.spend(Q.colStart[column + 1] - Q.colStart[column]);
  let diagonal: Real = 0;
  for (let k = Q.colStart[column]; k < Q.colStart[column + 1]; k++) {
    if (Q.values[k] === 0) continue;
    if (Q.rowIndex[k] === column) diagonal = Q.values[k];
    else if (!work.columns.removed[Q.rowIndex[k]]) return Number.NaN;
  }
  return diagonal;
}
