import type { Int, Real } from "@mehrotra/core";
import type { Workspace } from "./workspace.js";

/** Brings a row's activities up to date. They are summed afresh, since running totals gather rounding errors. */
export function measureRow(work: Workspace, row: Int): void {
  const { activities, values, colLower, colUpper } = work;
  const { head, next, crossing, length } = work.rows;
  let least: Real = 0;
  let most: Real = 0;
  let leastInfinite = 0;
  let mostInfinite = 0;
  let largest: Real = 0;
  for (let e = head[row]; e >= 0; e = next[e]) {
    const a = values[e];
    const j = crossing[e];
    const low = a * (a > 0 ? colLower[j] : colUpper[j]);
    const high = a * (a > 0 ? colUpper[j] : colLower[j]);
    if (low === -Infinity) leastInfinite++;
    else least += low;
    if (high === Infinity) mostInfinite++;
    else most += high;
    if (Math.abs(a) > largest) largest = Math.abs(a);
  }
  activities.least[row] = least;
  activities.most[row] = most;
  activities.leastInfinite[row] = leastInfinite;
  activities.mostInfinite[row] = mostInfinite;
  activities.largest[row] = largest;
  activities.fresh[row] = 1;
  work.spend(length[row]);
}
