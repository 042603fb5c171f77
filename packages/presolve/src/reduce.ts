import { measureRow } from "./activities.js";
import { dominatedColumn } from "./rules/dominated-column.js";
import { doubletonEquation } from "./rules/doubleton-equation.js";
import { duplicateRows } from "./rules/duplicate-row.js";
import { emptyColumn } from "./rules/empty-column.js";
import { emptyRow } from "./rules/empty-row.js";
import { fixedColumn } from "./rules/fixed-column.js";
import { forcingRow } from "./rules/forcing-row.js";
import { impliedFreeColumns } from "./rules/implied-free-column.js";
import { parallelColumns } from "./rules/parallel-column.js";
import { pricedOutColumns } from "./rules/priced-out-column.js";
import { redundantRow } from "./rules/redundant-row.js";
import { singletonRow } from "./rules/singleton-row.js";
import type { Workspace } from "./workspace.js";

/** Rules that pass over the whole problem, in the order of a round. */
const SWEEPS = [pricedOutColumns, duplicateRows, parallelColumns, impliedFreeColumns];
/** Another round follows one that removed this share of the problem. */
const WORTH_ANOTHER_ROUND = 0.3;
/** A row up to this length is measured whenever it changes; a longer one waits for the next sweep. */
const SHORT_ROW = 32;

/** Applies the rules until they gain little or the budget of work is spent. */
export function reduce(work: Workspace): void {
  if (!settle(work)) return;
  for (let before = Infinity; work.size < (1 - WORTH_ANOTHER_ROUND) * before; ) {
    before = work.size;
    for (const sweep of SWEEPS) {
      sweep(work);
      if (!settle(work)) return;
    }
  }
}

/** Follows up the changes that a sweep made. False where there is nothing left to reduce, or no budget to do it. */
function settle(work: Workspace): boolean {
  const { rows, activities } = work;
  if (!drainQueues(work)) return false;
  for (let i = 0; i < rows.count; i++) if (!activities.fresh[i] && !rows.removed[i]) reduceByActivity(work, i);
  return drainQueues(work) && work.entries > 0;
}

function drainQueues(work: Workspace): boolean {
  const { rows, columns } = work;
  while (rows.waiting + columns.waiting > 0) {
    while (columns.waiting > 0) {
      const column = columns.dequeue();
      if (!columns.removed[column]) reduceColumn(work, column);
      if (!work.spend(1)) return false;
    }
    for (let turns = rows.waiting; turns > 0; turns--) {
      const row = rows.dequeue();
      if (!rows.removed[row]) reduceRow(work, row);
      if (!work.spend(1)) return false;
    }
  }
  return true;
}

function reduceColumn(work: Workspace, column: number): void {
  if (fixedColumn(work, column)) return;
  work.passOnBounds(column);
  if (work.columns.length[column] === 0) emptyColumn(work, column);
  else if (!work.quadratic[column]) dominatedColumn(work, column);
}

function reduceRow(work: Workspace, row: number): void {
  const length = work.rows.length[row];
  if (length === 0) emptyRow(work, row);
  else if (length === 1) singletonRow(work, row);
  else if (length <= SHORT_ROW) reduceByActivity(work, row);
  if (length === 2 && !work.rows.removed[row] && work.rowLower[row] === work.rowUpper[row])
    doubletonEquation(work, row);
}

function reduceByActivity(work: Workspace, row: number): void {
  measureRow(work, row);
  if (!forcingRow(work, row)) redundantRow(work, row);
}
