import { measureRow } from "../activities.js";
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
/** A changed row longer than this is not measured again for the sake of one column. */
const LONGEST_REMEASURED = 64;

/**
 * Eliminates, each with one of its rows, the linear columns whose bounds are absent or follow from their rows
 * (Andersen and Andersen 1995, "Presolving in linear programming"). Singletons go first: they change no other row.
 */
export function impliedFreeColumns(work: Workspace): void {
  const { removed, length, count } = work.columns;
  for (let j = 0; j < count; j++) {
    if (length[j] === 1 && !removed[j] && !work.quadratic[j] && isImpliedFree(work, j)) eliminateSingleton(work, j);
  }
  for (let j = 0; j < count; j++) {
    if (length[j] === 0 || length[j] > LONGEST_COLUMN || removed[j] || work.quadratic[j]) continue;
    if (!isImpliedFree(work, j)) continue;
    if (length[j] === 1) eliminateSingleton(work, j);
    else eliminate(work, j);
  }
}

/** The singleton's cost fixes the multiplier of its row, and so tells at which side an inequality ends up. */
function eliminateSingleton(work: Workspace, column: number): void {
  const pivot = work.columns.head[column];
  const row = work.columns.crossing[pivot];
  const lower = work.rowLower[row];
  const upper = work.rowUpper[row];
  const dual = work.cost[column] / work.values[pivot];
  const side = dual > 0 || (dual === 0 && Math.abs(lower) <= Math.abs(upper)) ? lower : upper;
  if (Number.isFinite(side)) substitute(work, pivot, side);
}

/** Takes the shortest equation that gives a safe pivot. */
function eliminate(work: Workspace, column: number): void {
  const { rows, columns, values, activities } = work;
  let largest = 0;
  for (let e = columns.head[column]; e >= 0; e = columns.next[e]) largest = Math.max(largest, Math.abs(values[e]));
  let pivot = -1;
  let shortest = Infinity;
  for (let e = columns.head[column]; e >= 0; e = columns.next[e]) {
    const row = columns.crossing[e];
    if (work.rowLower[row] !== work.rowUpper[row] || rows.length[row] >= shortest || !isMeasured(work, row)) continue;
    if (Math.abs(values[e]) < PIVOT_SHARE * Math.min(largest, activities.largest[row])) continue;
    pivot = e;
    shortest = rows.length[row];
  }
  if (pivot < 0 || (shortest - 2) * (columns.length[column] - 2) > MOST_MARKOWITZ) return;
  if (growthOfSubstituting(work, pivot) <= MOST_GROWTH) substitute(work, pivot, work.rowLower[columns.crossing[pivot]]);
}

function isMeasured(work: Workspace, row: number): boolean {
  if (work.activities.fresh[row]) return true;
  if (work.rows.length[row] > LONGEST_REMEASURED) return false;
  measureRow(work, row);
  return true;
}

function isImpliedFree(work: Workspace, column: number): boolean {
  const { columns, values } = work;
  const { least, most, leastInfinite, mostInfinite } = work.activities;
  const lower = work.colLower[column];
  const upper = work.colUpper[column];
  let lowerImplied = lower === -Infinity;
  let upperImplied = upper === Infinity;
  for (let e = columns.head[column]; e >= 0 && !(lowerImplied && upperImplied); e = columns.next[e]) {
    const row = columns.crossing[e];
    if (!isMeasured(work, row)) continue;
    const a = values[e];
    const low = a * (a > 0 ? lower : upper);
    const high = a * (a > 0 ? upper : lower);
    const size = work.rowSize[row];
    const floor = work.rowLower[row] - sumWithout(most[row], mostInfinite[row], high, Infinity);
    const ceiling = work.rowUpper[row] - sumWithout(least[row], leastInfinite[row], low, -Infinity);
    const lowImplied = floor >= low - roundingAt(low, size);
    const highImplied = ceiling <= high + roundingAt(high, size);
    lowerImplied ||= a > 0 ? lowImplied : highImplied;
    upperImplied ||= a > 0 ? highImplied : lowImplied;
  }
  return lowerImplied && upperImplied;
}

/** An extreme activity without one of its terms; `unknown` where it is infinite, or lost in that term's rounding. */
function sumWithout(finiteSum: number, infiniteTerms: number, term: number, unknown: number): number {
  if (term === unknown) return infiniteTerms === 1 ? finiteSum : unknown;
  return infiniteTerms === 0 && Math.abs(term) < 1e7 * (1 + Math.abs(finiteSum - term)) ? finiteSum - term : unknown;
}
