import { FEASIBILITY, normaliseRow, ROUNDING, type Row, scaleRow, stepOfRow } from "../model.js";
import type { Draft } from "./draft.js";

/** Simplifies each row on its own, and drops those that say nothing more (Savelsbergh 1994). */
export function reduceRows(draft: Draft, tightensBounds: boolean): void {
  draft.rows = draft.rows.filter((row) => {
    draft.dropFixed(row);
    normaliseRow(row, draft.integer);
    roundSides(draft, row);
    if (row.lower > row.upper + FEASIBILITY) draft.isInfeasible = true;
    if (row.lower > row.upper) row.lower = row.upper;
    if (row.index.length === 1) {
      scaleRow(row, 1 / row.value[0]);
      draft.narrow(row.index[0], row.lower, row.upper);
      return false;
    }
    if (row.upper < Infinity) reduceSide(draft, row, 1, tightensBounds);
    if (row.lower > -Infinity) reduceSide(draft, row, -1, tightensBounds);
    return row.index.length > 0 && (row.lower > -Infinity || row.upper < Infinity);
  });
}

/** A row of integers takes only multiples of its entries' common step. So 2x - 2y = 1 has no solution. */
function roundSides(draft: Draft, row: Row): void {
  const step = stepOfRow(row, draft.integer);
  if (step === 0) return;
  const floor = (count: number): number => Math.floor(count + Math.min(1e-7 + 1e-12 * Math.abs(count), 0.25));
  const least = -floor(-row.lower / step);
  const most = floor(row.upper / step);
  if (least > most) draft.isInfeasible = true;
  for (let e = 0; e < row.value.length; e++) row.value[e] = Math.round(row.value[e] / step);
  row.lower = least;
  row.upper = most;
  normaliseRow(row, draft.integer);
}

/** Works on `sign × row ≤ limit`. */
function reduceSide(draft: Draft, row: Row, sign: number, tightensBounds: boolean): void {
  const { lower, upper, integer } = draft;
  const { index, value } = row;
  let limit = sign > 0 ? row.upper : -row.lower;
  let least = 0;
  let most = 0;
  let open = 0;
  let mass = 0;
  for (let e = 0; e < index.length; e++) {
    const a = sign * value[e];
    const low = a * (a > 0 ? lower : upper)[index[e]];
    most += a * (a > 0 ? upper : lower)[index[e]];
    if (low === -Infinity) {
      open++;
    } else {
      least += low;
      mass += Math.abs(low);
    }
  }
  const slack = limit - least + (mass > 1e5 ? ROUNDING * mass : 0);
  if (open === 0 && slack < -FEASIBILITY) draft.isInfeasible = true;
  if (most <= limit + 1e-12) {
    limit = Infinity;
  } else if (most < Infinity && (sign > 0 ? row.lower === -Infinity : row.upper === Infinity) && cutsBigM()) {
    draft.changes++;
  } else if (open <= 1) {
    for (let e = 0; e < index.length; e++) {
      const j = index[e];
      const a = sign * value[e];
      const from = (a > 0 ? lower : upper)[j];
      const range = upper[j] - lower[j];
      if (open > 0 ? Number.isFinite(from) : Math.abs(a) * range <= slack) continue;
      const room = integer[j] ? slack + FEASIBILITY / 10 : open > 0 ? slack : Math.max(slack, 0);
      const reach = (open > 0 ? 0 : from) + room / a;
      const gain = a > 0 ? upper[j] - reach : reach - lower[j];
      const isWorthIt = integer[j] || reach === from || (tightensBounds && gain > 0.05 * Math.min(range, 1e9) + 1e-3);
      if (isWorthIt && Math.abs(reach) < 1e10) draft.narrow(j, a > 0 ? -Infinity : reach, a > 0 ? reach : Infinity);
    }
  }
  if (sign > 0) row.upper = limit;
  else row.lower = -limit;

  /** An integer's entry need be no larger than the most by which the row can be broken. */
  function cutsBigM(): boolean {
    const excess = most - limit;
    let hasCut = false;
    if (excess < 1e-4 || excess < 1e-9 * Math.abs(most)) return false;
    for (let e = 0; e < index.length; e++) {
      const a = sign * value[e];
      if (!integer[index[e]] || Math.abs(a) <= excess * (1 + 1e-6)) continue;
      const smaller = Math.sign(a) * excess;
      limit -= (a - smaller) * (a > 0 ? upper : lower)[index[e]];
      value[e] = sign * smaller;
      hasCut = true;
    }
    return hasCut;
  }
}

/** Of rows that are multiples of one another, one stays, with the tightest bounds. */
export function mergeParallelRows(draft: Draft): void {
  const byHash = new Map<number, Row>();
  draft.rows = draft.rows.filter((row) => {
    const { index, value } = row;
    let hash = 0;
    for (let e = 0; e < index.length; e++)
      hash = (Math.imul(hash, 40503) + index[e] + (value[e] / value[0]) * 64) & 0x3fffffff;
    const first = byHash.get(hash);
    const ratio = first ? first.value[0] / value[0] : 0;
    const isSame = (j: number, e: number): boolean => index[e] === j && first?.value[e] === ratio * value[e];
    if (first?.index.length !== index.length || !first.index.every(isSame)) return byHash.set(hash, row);
    scaleRow(row, ratio);
    first.lower = Math.max(first.lower, row.lower);
    first.upper = Math.min(first.upper, row.upper);
    draft.changes++;
    return false;
  });
}
