import type { Int } from "@mehrotra/core";
import { measureRow } from "./measure-row.js";
import { ParallelLines } from "./parallel-lines.js";
import { dominatedColumn } from "./rules/dominated-column.js";
import { doubletonEquation } from "./rules/doubleton-equation.js";
import { duplicateRows } from "./rules/duplicate-row.js";
import { emptyColumn } from "./rules/empty-column.js";
import { emptyRow } from "./rules/empty-row.js";
import { fixedColumn } from "./rules/fixed-column.js";
import { forcingRow } from "./rules/forcing-row.js";
import { impliedFreeColumns } from "./rules/implied-free-column.js";
import { parallelColumns } from "./rules/parallel-column.js";
import { DualBounds, pricedOutColumns } from "./rules/priced-out-column.js";
import { redundantRow } from "./rules/redundant-row.js";
import { singletonRow } from "./rules/singleton-row.js";
import type { Workspace } from "./workspace.js";

/** Another round follows one that removed this share of the problem. */
const WORTH_ANOTHER_ROUND = 0.3;
/** A row up to this length is measured whenever it changes; a longer one waits for the next sweep. */
const SHORT_ROW = 32;

/** The order of the rules, and the room that those need which pass over the whole problem. */
export class Reducer {
  private readonly work: Workspace;
  private readonly duals: DualBounds;
  private readonly rows: ParallelLines;
  private readonly columns: ParallelLines;

  constructor(work: Workspace) {
    this.work = work;
    this.duals = new DualBounds(work.rows.count);
    this.rows = new ParallelLines(work, work.rows, work.columns);
    this.columns = new ParallelLines(work, work.columns, work.rows);
  }

  /** Applies the rules until they gain little or the budget of work is spent. False if they removed nothing. */
  reduce(): boolean {
    const { work } = this;
    const { rows, columns } = work;
    let goesOn = settle(work);
    while (goesOn) {
      const before = work.size();
      goesOn = this.sweep() && work.size() < (1 - WORTH_ANOTHER_ROUND) * before;
    }
    return rows.remaining < rows.count || columns.remaining < columns.count;
  }

  private sweep(): boolean {
    const { work } = this;
    pricedOutColumns(work, this.duals);
    if (!settle(work)) return false;
    duplicateRows(work, this.rows);
    if (!settle(work)) return false;
    parallelColumns(work, this.columns);
    if (!settle(work)) return false;
    impliedFreeColumns(work);
    return settle(work);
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

function reduceColumn(work: Workspace, column: Int): void {
  if (fixedColumn(work, column)) return;
  work.passOnBounds(column);
  if (work.columns.length[column] === 0) emptyColumn(work, column);
  else if (!work.quadratic[column]) dominatedColumn(work, column);
}

function reduceRow(work: Workspace, row: Int): void {
  const length = work.rows.length[row];
  if (length === 0) emptyRow(work, row);
  else if (length === 1) singletonRow(work, row);
  else if (length <= SHORT_ROW) reduceByActivity(work, row);
  if (length === 2 && !work.rows.removed[row] && work.rowLower[row] === work.rowUpper[row])
    doubletonEquation(work, row);
}

function reduceByActivity(work: Workspace, row: Int): void {
  measureRow(work, row);
  if (!forcingRow(work, row)) redundantRow(work, row);
}
