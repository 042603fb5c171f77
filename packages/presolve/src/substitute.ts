import { type Int, type Real, toReal } from "@mehrotra/core";
import { type Answer, boundFor, reducedCost, rowSum } from "./answer.js";
import type { Lines } from "./lines.js";
import { SUBSTITUTED } from "./steps.js";
import { clamp, difference, ROUNDING } from "./tolerances.js";
import type { Workspace } from "./workspace.js";

/** A coefficient that shrinks by more than this, yet not to rounding error, is mostly the noise of the data. */
const CANCELLATION = 1e-7;
const SWAMPING = 1e5;
const LONG_SEARCH = 16;

/**
 * How many entries the matrix gains by `substitute` at this pivot (negative where it loses some), or Infinity where
 * that would leave a coefficient that cannot be trusted, or need more room or time than there is.
 */
export function growthOfSubstituting(work: Workspace, pivot: Int): Real {
  const { rows, columns, values } = work;
  const row = columns.crossing[pivot];
  const column = rows.crossing[pivot];
  if (swampsACost(work, pivot)) return Infinity;
  let added = 0;
  let removed = rows.length[row] + columns.length[column] - 1;
  for (let c = columns.head[column]; c >= 0; c = columns.next[c]) {
    if (c === pivot) continue;
    const multiple = values[c] / values[pivot];
    for (let r = rows.head[row]; r >= 0; r = rows.next[r]) {
      if (r === pivot) continue;
      const entry = findEntry(work, columns.crossing[c], rows.crossing[r]);
      if (entry < 0) added++;
      else {
        const share = Math.abs(1 - (multiple * values[r]) / values[entry]);
        if (share <= 0.5 * ROUNDING) removed++;
        else if (share < CANCELLATION) return Infinity;
      }
    }
    if (!work.spend(rows.length[row])) return Infinity;
  }
  return added <= work.room() ? toReal(added - removed) : Infinity;
}

/**
 * Solves the pivot's row, held at `rhs`, for the pivot's column, and removes both. The column must be linear and its
 * bounds implied by the rest of the problem, so that its reduced cost is zero: that gives the row's multiplier.
 */
export function substitute(work: Workspace, pivot: Int, rhs: Real): void {
  const { rows, columns, values } = work;
  const row = columns.crossing[pivot];
  const column = rows.crossing[pivot];
  const a = values[pivot];
  work.removeRow(row);
  for (let c = columns.head[column]; c >= 0; c = columns.next[c]) {
    const target = columns.crossing[c];
    const multiple = values[c] / a;
    subtractRow(work, target, multiple, pivot);
    work.rowSize[target] = Math.max(work.rowSize[target], Math.abs(multiple) * work.rowSize[row]);
    work.shiftRow(target, multiple * rhs);
  }
  work.removeColumn(column);
  substituteInObjective(work, pivot, rhs);
  work.steps.record(SUBSTITUTED, row, column, a, rhs);
}

export function undoSubstitution(work: Workspace, answer: Answer, row: Int, column: Int, a: Real, rhs: Real): void {
  const value = (answer.weight * rhs - rowSum(work, row, answer.x)) / a;
  answer.x[column] = clamp(value, boundFor(answer, work.colLower[column]), boundFor(answer, work.colUpper[column]));
  answer.y[row] = reducedCost(work, column, answer) / a;
}

/** Whether moving a penalty onto the other columns of the pivot's row would round their own costs away. */
function swampsACost(work: Workspace, pivot: Int): boolean {
  const { rows, columns, values, cost } = work;
  const price = Math.abs(cost[rows.crossing[pivot]] / values[pivot]);
  for (let r = rows.head[columns.crossing[pivot]]; r >= 0 && price > 0; r = rows.next[r]) {
    const own = Math.abs(cost[rows.crossing[r]]);
    if (own > 0 && price * Math.abs(values[r]) > SWAMPING * own) return true;
  }
  return false;
}

/** Moves the cost of the pivot's column onto the other columns of its row, which equals `rhs`. */
function substituteInObjective(work: Workspace, pivot: Int, rhs: Real): void {
  const { rows, values, costSize } = work;
  const column = rows.crossing[pivot];
  const price = work.cost[column] / values[pivot];
  if (price === 0) return;
  const priceSize = costSize[column] / Math.abs(values[pivot]);
  work.offset += price * rhs;
  for (let r = rows.head[work.columns.crossing[pivot]]; r >= 0; r = rows.next[r]) {
    if (r === pivot) continue;
    const j = rows.crossing[r];
    costSize[j] = Math.max(costSize[j], priceSize * Math.abs(values[r]));
    work.lowerCost(j, price * values[r]);
  }
}

/** Takes a multiple of the pivot's row, all but the pivot itself, from the target row. */
function subtractRow(work: Workspace, target: Int, multiple: Real, pivot: Int): void {
  const { rows, values } = work;
  for (let r = rows.head[work.columns.crossing[pivot]]; r >= 0; r = rows.next[r]) {
    if (r === pivot) continue;
    const term = multiple * values[r];
    const entry = findEntry(work, target, rows.crossing[r]);
    if (entry < 0) {
      if (term !== 0) work.addEntry(target, rows.crossing[r], -term);
      continue;
    }
    values[entry] = difference(values[entry], term, Math.abs(term));
    if (values[entry] === 0) work.removeEntry(entry);
  }
}

/** The entry where a row meets a column, or -1. */
function findEntry(work: Workspace, row: Int, column: Int): Int {
  const { rows, columns } = work;
  return rows.length[row] < columns.length[column]
    ? search(work, rows, row, column)
    : search(work, columns, column, row);
}

function search(work: Workspace, lines: Lines, line: Int, target: Int): Int {
  const { next, crossing } = lines;
  let steps = 0;
  let e = lines.head[line];
  for (; e >= 0 && crossing[e] !== target; e = next[e]) steps++;
  work.spend(steps);
  // Where a dense row meets a dense column, the same entry is wanted again and again.
  if (e >= 0 && steps > LONG_SEARCH) lines.moveToFront(line, e);
  return e;
}
