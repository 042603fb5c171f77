import type { Int, Real } from "@mehrotra/core";
import { measureRow } from "../measure-row.js";
import { growthOfSubstituting, substitute } from "../substitute.js";
import { roundingAt } from "../tolerances.js";
import type { Workspace } from "../workspace.js";

/** The least size of a pivot beside the largest entry of its row, or of its column. */
const PIVOT_SHARE = 0.01;
const LONGEST_COLUMN = 8;
/** The most entries that a substitution may add. */
const MOST_GROWTH = 0;
/** Beyond this product of row and column length (each less two), the growth is not worth counting. */
const MOST_MARKOWITZ = 20;
/** Taking a term this many times the rest out of a sum leaves too few digits. */
const FAR_TERM = 1e7;
/** A changed row longer than this is not measured again for the sake of one column. */
const LONGEST_REMEASURED = 64;

/**
 * Eliminates, each with one of its rows, the linear columns whose bounds are absent or follow from their rows
 * (Andersen and Andersen 1995, "Presolving in linear programming"). Singletons go first: they change no other row.
 */
export function impliedFreeColumns(work: Workspace): void {
  const { removed, length, count } = work.columns;
  const { quadratic } = work;
  for (let j = 0; j < count; j++) if (length[j] === 1 && !removed[j] && !quadratic[j]) eliminate(work, j);
  for (let j = 0; j < count; j++) {
    if (length[j] > 1 && length[j] <= LONGEST_COLUMN && !removed[j] && !quadratic[j]) eliminate(work, j);
  }
}

function eliminate(work: Workspace, column: Int): void {
  const cost = work.cost[column];
  if (eliminateByEquation(work, column)) return;
  if (cost >= 0 && eliminateByObstacle(work, column, -1)) return;
  if (cost <= 0) eliminateByObstacle(work, column, 1);
}

/** Takes the shortest equation that gives a safe pivot. */
function eliminateByEquation(work: Workspace, column: Int): boolean {
  const { rows, columns, rowLower, rowUpper } = work;
  let pivot = -1;
  let shortest = columns.count + 1;
  for (let e = columns.head[column]; e >= 0; e = columns.next[e]) {
    const row = columns.crossing[e];
    if (rowLower[row] !== rowUpper[row] || rows.length[row] >= shortest || !isGoodPivot(work, e)) continue;
    pivot = e;
    shortest = rows.length[row];
  }
  return pivot >= 0 && eliminateAt(work, pivot, rowLower[columns.crossing[pivot]]);
}

/** Where only one inequality stops a move that costs nothing or gains, some optimum has that row at its bound. */
function eliminateByObstacle(work: Workspace, column: Int, direction: Real): boolean {
  const { columns, values, rowLower, rowUpper } = work;
  let pivot = -1;
  let side: Real = 0;
  for (let e = columns.head[column]; e >= 0; e = columns.next[e]) {
    const row = columns.crossing[e];
    const bound = direction * values[e] > 0 ? rowUpper[row] : rowLower[row];
    if (!Number.isFinite(bound)) continue;
    if (pivot >= 0 || rowLower[row] === rowUpper[row]) return false;
    pivot = e;
    side = bound;
  }
  return pivot >= 0 && isGoodPivot(work, pivot) && eliminateAt(work, pivot, side);
}

function eliminateAt(work: Workspace, pivot: Int, side: Real): boolean {
  if (!isImpliedFree(work, pivot, side) || growthOfSubstituting(work, pivot) > MOST_GROWTH) return false;
  substitute(work, pivot, side);
  return true;
}

function isGoodPivot(work: Workspace, pivot: Int): boolean {
  const { rows, columns, values } = work;
  const row = columns.crossing[pivot];
  const column = rows.crossing[pivot];
  if ((rows.length[row] - 2) * (columns.length[column] - 2) > MOST_MARKOWITZ || !isMeasured(work, row)) return false;
  const limit = Math.abs(values[pivot]) / PIVOT_SHARE;
  if (work.activities.largest[row] <= limit) return true;
  for (let e = columns.head[column]; e >= 0; e = columns.next[e]) if (Math.abs(values[e]) > limit) return false;
  return true;
}

function isMeasured(work: Workspace, row: Int): boolean {
  if (work.activities.fresh[row]) return true;
  if (work.rows.length[row] > LONGEST_REMEASURED) return false;
  measureRow(work, row);
  return true;
}

/** Whether the rows keep the pivot's column within its bounds, once the pivot's row is held at `side`. */
function isImpliedFree(work: Workspace, pivot: Int, side: Real): boolean {
  const { columns, values } = work;
  const { least, most, leastInfinite, mostInfinite } = work.activities;
  const column = work.rows.crossing[pivot];
  const lower = work.colLower[column];
  const upper = work.colUpper[column];
  let lowerImplied = lower === -Infinity;
  let upperImplied = upper === Infinity;
  for (let e = columns.head[column]; e >= 0 && !(lowerImplied && upperImplied); e = columns.next[e]) {
    const row = columns.crossing[e];
    if (!isMeasured(work, row) || (leastInfinite[row] > 1 && mostInfinite[row] > 1)) continue;
    const a = values[e];
    const low = a * (a > 0 ? lower : upper);
    const high = a * (a > 0 ? upper : lower);
    const size = work.rowSize[row];
    const rowLower = e === pivot ? side : work.rowLower[row];
    const rowUpper = e === pivot ? side : work.rowUpper[row];
    const floor = rowLower - sumWithout(most[row], mostInfinite[row], high, Infinity, rowLower);
    const ceiling = rowUpper - sumWithout(least[row], leastInfinite[row], low, -Infinity, rowUpper);
    const lowImplied = floor >= low - roundingAt(low, size);
    const highImplied = ceiling <= high + roundingAt(high, size);
    if (a > 0 ? lowImplied : highImplied) lowerImplied = true;
    if (a > 0 ? highImplied : lowImplied) upperImplied = true;
  }
  return lowerImplied && upperImplied;
}

/** An extreme activity without one of its terms; `unknown` where it is infinite, or lost in that term's rounding. */
function sumWithout(finiteSum: Real, infiniteTerms: Int, term: Real, unknown: Real, side: Real): Real {
  if (term === unknown) return infiniteTerms === 1 ? finiteSum : unknown;
  const rest = finiteSum - term;
  const isKnown = (rest === 0 && side === 0) || Math.abs(term) < FAR_TERM * Math.abs(rest === 0 ? side : rest);
  return infiniteTerms === 0 && isKnown ? rest : unknown;
}
