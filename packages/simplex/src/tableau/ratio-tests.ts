import { MAY_FALL, MAY_RISE, type Tableau } from "./tableau.js";

// Both tests are Harris's (1973): find the longest step that breaks no bound by more than a part of its tolerance,
// then take the largest pivot among those that block sooner. Under Bland's rule they take the lowest variable instead.
// Each returns a place in the loaded column or row, or -1 where nothing blocks a step of length `limit`.

export interface RatioRule {
  /** A smaller entry never blocks. What the step then breaks is mended later. */
  readonly smallestPivot: number;
  /** How far a step may break a bound, in tolerances. */
  readonly share: number;
  readonly bland: boolean;
}

/** A push would rather leave a small error than a nearly singular basis, which magnifies every error. */
export const PUSHING: RatioRule = { smallestPivot: 1e-5, share: 0.5, bland: false };
export const HARRIS: RatioRule = { smallestPivot: 1e-7, share: 0.5, bland: false };
export const BLAND: RatioRule = { smallestPivot: 1e-9, share: 0, bland: true };
/** For a step that nothing else blocks. */
export const LAST_RESORT: RatioRule = { smallestPivot: 1e-11, share: 0.5, bland: false };

/** The basic variable that first meets a bound as the loaded column's variable moves in `direction` (±1). */
export function primalRatioTest(tableau: Tableau, direction: number, limit: number, rule: RatioRule): number {
  const { x, primalTolerance } = tableau;
  const { lower, upper } = tableau.form;
  const { count, index, value } = tableau.column;
  const { smallestPivot, share, bland } = rule;
  let longest = limit;
  for (let e = 0; e < count; e++) {
    const size = Math.abs(value[e]);
    if (size < smallestPivot) continue;
    const j = index[e];
    const room = Math.max(direction * value[e] > 0 ? x[j] - lower[j] : upper[j] - x[j], 0) + share * primalTolerance[j];
    if (room < longest * size) longest = room / size;
  }
  if (longest >= limit) return -1;

  let best = -1;
  let largest = 0;
  for (let e = 0; e < count; e++) {
    const size = Math.abs(value[e]);
    if (size < smallestPivot || (bland ? best >= 0 && index[e] > index[best] : size <= largest)) continue;
    const j = index[e];
    if ((direction * value[e] > 0 ? x[j] - lower[j] : upper[j] - x[j]) / size > longest) continue;
    best = e;
    largest = size;
  }
  return best;
}

/** The variable whose reduced cost first meets zero as that of the loaded row's variable moves in `direction` (±1). */
export function dualRatioTest(tableau: Tableau, direction: number, limit: number, rule: RatioRule): number {
  const { reducedCost, freedom, dualTolerance } = tableau;
  const { count, index, value } = tableau.row;
  const { smallestPivot, share, bland } = rule;
  let longest = limit;
  for (let e = 0; e < count; e++) {
    const size = Math.abs(value[e]);
    const falls = direction * value[e] < 0;
    const j = index[e];
    if (size < smallestPivot || (freedom[j] & (falls ? MAY_RISE : MAY_FALL)) === 0) continue;
    const room = Math.max(falls ? reducedCost[j] : -reducedCost[j], 0) + share * dualTolerance[j];
    if (room < longest * size) longest = room / size;
  }
  if (longest >= limit) return -1;

  let best = -1;
  let largest = 0;
  for (let e = 0; e < count; e++) {
    const size = Math.abs(value[e]);
    if (size < smallestPivot || (bland ? best >= 0 && index[e] > index[best] : size <= largest)) continue;
    const falls = direction * value[e] < 0;
    const j = index[e];
    if ((freedom[j] & (falls ? MAY_RISE : MAY_FALL)) === 0) continue;
    if ((falls ? reducedCost[j] : -reducedCost[j]) / size > longest) continue;
    best = e;
    largest = size;
  }
  return best;
}

/** The bound that the basic variable at place `at` of the loaded column runs into. */
export function blockingBound({ column, form }: Tableau, at: number, direction: number): number {
  return direction * column.value[at] > 0 ? form.lower[column.index[at]] : form.upper[column.index[at]];
}

/** The length of the step to that bound, and 0 from beyond it. */
export function primalStep(tableau: Tableau, at: number, direction: number): number {
  const { index, value } = tableau.column;
  return Math.max((tableau.x[index[at]] - blockingBound(tableau, at, direction)) / (direction * value[at]), 0);
}

/** The length of the step that makes the reduced cost at place `at` of the loaded row zero, and 0 from beyond zero. */
export function dualStep({ row, reducedCost }: Tableau, at: number, direction: number): number {
  return Math.max(-reducedCost[row.index[at]] / (direction * row.value[at]), 0);
}
