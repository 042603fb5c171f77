import { nearestPowerOfTwo, type SparseRow } from "@mehrotra/simplex";

export type Row = SparseRow;

/** Minimise `offset + cost'x`. Integer columns and the objective keep the user's units; the rest is scaled. */
export interface Model {
  readonly offset: number;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integer: Uint8Array;
  readonly rows: readonly Row[];
  /** Rows that every point of interest meets anyway. */
  readonly cuts: readonly Row[];
  /** Each column's place in the user's problem. */
  readonly origin: Int32Array;
  /** A point of this model as one of the first. */
  lift(x: Float64Array): Float64Array;
}

/** How far a scaled row may miss before that counts as a contradiction. */
export const FEASIBILITY = 1e-7;
/** A value this near an integer is tried as one. Whether it will do is decided on the user's rows, after rounding. */
export const INTEGRALITY = 1e-6;
/** The rounding of a sum, as a share of its terms. */
export const ROUNDING = 1e-15;
/** A cold start that takes the simplex method longer than this goes to the interior-point method. */
export const MOST_COLD_ITERATIONS = 1500;

export function isFractional(value: number): boolean {
  return Math.abs(value - Math.round(value)) > INTEGRALITY;
}

export function copyOfRow({ index, value, lower, upper }: Row): Row {
  return { index: index.slice(), value: value.slice(), lower, upper };
}

export function activityOf({ index, value }: Row, x: Float64Array): number {
  let sum = 0;
  for (let e = 0; e < index.length; e++) sum += value[e] * x[index[e]];
  return sum;
}

export function scaleRow(row: Row, factor: number): void {
  const { value, lower, upper } = row;
  for (let e = 0; e < value.length; e++) value[e] *= factor;
  row.lower = factor * (factor > 0 ? lower : upper);
  row.upper = factor * (factor > 0 ? upper : lower);
}

/** Scales a row so that its entries lie around 1. A big M may not shrink the continuous ones. Returns the factor. */
export function normaliseRow(row: Row, integer: Uint8Array): number {
  const { index, value } = row;
  let smallest = Infinity;
  let largest = 0;
  let continuous = 0;
  for (let e = 0; e < index.length; e++) {
    const size = Math.abs(value[e]);
    if (size < smallest) smallest = size;
    if (size > largest) largest = size;
    if (size > continuous && !integer[index[e]]) continuous = size;
  }
  const middle = Math.sqrt(Math.max(smallest, 1e-12 * largest)) * Math.sqrt(largest);
  const mixed = Math.max(continuous, largest > 1e3 * continuous ? largest / 1e12 : middle);
  const size = continuous > 0 ? mixed : Math.min(largest, 16 * middle);
  const factor = size === 1 ? 1 : 1 / nearestPowerOfTwo(size);
  if (factor !== 1) scaleRow(row, factor);
  return factor;
}

/** The largest step of which every value is a multiple, but for rounding; 0 where there is none worth having. */
export function commonStep(values: ArrayLike<number>): number {
  let step = 0;
  let largest = 0;
  for (let e = 0; e < values.length; e++) {
    const size = Math.abs(values[e]);
    if (size === step || size === 0) continue;
    largest = Math.max(largest, size);
    let a = size;
    // Euclid's algorithm, with the nearer remainder.
    for (let b = step; b > 1e-11 * largest; ) [a, b] = [b, Math.abs(a - b * Math.round(a / b))];
    step = largest / Math.round(largest / a);
  }
  if (!(step > 1e-10 * largest)) return 0;
  for (let e = 0; e < values.length; e++) {
    const count = values[e] / step;
    if (Math.abs(count - Math.round(count)) > 4 * ROUNDING * Math.abs(count)) return 0;
  }
  return step;
}

/** The step between the activities that a row can have, or 0. */
export function stepOfRow({ index, value }: Row, integer: Uint8Array): number {
  for (let e = 0; e < index.length; e++) if (!integer[index[e]]) return 0;
  return commonStep(value);
}
