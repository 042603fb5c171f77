import { boundFor } from "../postsolve.js";
import { substituteInObjective } from "../substitute.js";
import { clamp, difference } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** The least size of a slack's coefficient beside the largest of its row, where its cost has to move. */
const PIVOT_SHARE = 0.01;

/** Folds a linear column singleton into the bounds of its row: any in an equation, and one without cost elsewhere. */
export function slackColumns(work: Workspace): void {
  const { columns, activities } = work;
  for (let j = 0; j < columns.count; j++) {
    if (columns.length[j] !== 1 || columns.removed[j] || work.quadratic[j]) continue;
    const entry = columns.head[j];
    const row = columns.crossing[entry];
    if (!activities.fresh[row]) continue;
    const isSafePivot = Math.abs(work.values[entry]) >= PIVOT_SHARE * activities.largest[row];
    if (work.cost[j] === 0 || (isSafePivot && work.rowLower[row] === work.rowUpper[row])) fold(work, entry);
  }
}

function fold(work: Workspace, entry: number): void {
  const { rows, values, colLower, colUpper } = work;
  const row = work.columns.crossing[entry];
  const column = rows.crossing[entry];
  const a = values[entry];
  const lower = work.rowLower[row];
  const upper = work.rowUpper[row];
  const price = work.cost[column] / a;
  substituteInObjective(work, entry, lower);
  work.removeColumn(column);
  const low = a * (a > 0 ? colLower[column] : colUpper[column]);
  const high = a * (a > 0 ? colUpper[column] : colLower[column]);
  work.rowLower[row] = lower === -Infinity ? lower : difference(lower, high, Math.abs(lower));
  work.rowUpper[row] = upper === Infinity ? upper : difference(upper, low, Math.abs(upper));

  // The row lives on and may change, so its terms are copied.
  const terms: number[] = [];
  for (let e = rows.head[row]; e >= 0; e = rows.next[e]) terms.push(rows.crossing[e], values[e]);
  work.undo.push((answer) => {
    const { x, y, z } = answer;
    let rest = 0;
    for (let k = 0; k < terms.length; k += 2) rest += terms[k + 1] * x[terms[k]];
    const term = clamp(0, boundFor(answer, lower) - rest, boundFor(answer, upper) - rest);
    x[column] = clamp(term / a, boundFor(answer, colLower[column]), boundFor(answer, colUpper[column]));
    z[column] = -a * y[row];
    y[row] += answer.weight * price;
  });
}
