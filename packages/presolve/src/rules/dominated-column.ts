import type { Int, Real } from "@mehrotra/core";
import { type Answer, boundFor, rowSum } from "../answer.js";
import { SENT_AWAY } from "../steps.js";
import { clamp, FAR_BOUND } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";

/** Sends a linear column to a bound where neither its cost nor any row objects to the move. */
export function dominatedColumn(work: Workspace, column: Int): void {
  const { columns, values, rowLower, rowUpper } = work;
  const cost = work.cost[column];
  let mayFall = cost >= 0;
  let mayRise = cost <= 0;
  let steps = 0;
  for (let e = columns.head[column]; e >= 0 && (mayFall || mayRise); e = columns.next[e], steps++) {
    const hasLower = rowLower[columns.crossing[e]] > -Infinity;
    const hasUpper = rowUpper[columns.crossing[e]] < Infinity;
    if (values[e] > 0 ? hasLower : hasUpper) mayFall = false;
    if (values[e] > 0 ? hasUpper : hasLower) mayRise = false;
  }
  work.spend(steps);
  if (!mayFall && !mayRise) return;
  const bound = mayFall ? work.colLower[column] : work.colUpper[column];
  if (cost === 0 && (mayFall ? -bound : bound) >= FAR_BOUND) removeWithRows(work, column, mayFall ? -1 : 1);
  else if (Number.isFinite(bound)) fixColumn(work, column, bound);
}

/** A column that can move without end and at no cost satisfies all its rows, whatever the other columns do. */
function removeWithRows(work: Workspace, column: Int, direction: Real): void {
  const { columns } = work;
  work.removeColumn(column);
  for (let e = columns.head[column]; e >= 0; e = columns.next[e]) work.removeRow(columns.crossing[e]);
  work.steps.record(SENT_AWAY, column, 0, direction);
}

export function undoSendingAway(work: Workspace, answer: Answer, column: Int, direction: Real): void {
  const { columns, values } = work;
  let value = clamp(0, boundFor(answer, work.colLower[column]), boundFor(answer, work.colUpper[column]));
  for (let e = columns.head[column]; e >= 0; e = columns.next[e]) {
    const row = columns.crossing[e];
    const side = direction * values[e] > 0 ? work.rowLower[row] : work.rowUpper[row];
    const needed = (boundFor(answer, side) - rowSum(work, row, answer.x)) / values[e];
    if (direction * needed > direction * value) value = needed;
  }
  answer.x[column] = value;
}
