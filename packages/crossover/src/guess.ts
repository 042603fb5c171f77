import type { Solution } from "@mehrotra/core";
import { GeometricMean, type StandardForm } from "@mehrotra/simplex";

/** A reduced cost this small is not worth a push. */
const NEGLIGIBLE = 1e-11;
const BALANCING_PASSES = 2;

export interface Guess {
  readonly x: Float64Array;
  readonly reducedCost: Float64Array;
  /** The variables off their bounds, slacks first. */
  readonly candidates: Int32Array;
}

/**
 * Makes an interior optimum exactly complementary. Of each variable's distance from a bound and its reduced cost one
 * is tending to zero: the one that is smaller for its kind. The variables left off their bounds should be basic.
 */
export function guessFromInterior(form: StandardForm, interior: Solution): Guess {
  const { lower, upper } = form;
  const { x, reducedCost } = scaledPoint(form, interior);
  let rate = 1;
  for (let pass = 0; pass < BALANCING_PASSES; pass++) rate = distancePerCost(form, x, reducedCost, rate);
  const candidates = new Int32Array(x.length);
  let count = 0;
  for (let j = x.length - 1; j >= 0; j--) {
    const size = Math.abs(reducedCost[j]);
    const bound = reducedCost[j] > 0 ? lower[j] : upper[j];
    const binds = rate * size > Math.abs(x[j] - bound);
    if (binds) x[j] = bound;
    if (!binds || size < NEGLIGIBLE) reducedCost[j] = 0;
    if (x[j] > lower[j] && x[j] < upper[j]) candidates[count++] = j;
  }
  return { x, reducedCost, candidates: candidates.subarray(0, count) };
}

function scaledPoint({ lower, upper, unit, costUnit }: StandardForm, interior: Solution): Omit<Guess, "candidates"> {
  const x = new Float64Array(unit.length);
  const reducedCost = new Float64Array(unit.length);
  x.set(interior.x);
  x.set(interior.rowActivity, interior.x.length);
  reducedCost.set(interior.reducedCosts);
  reducedCost.set(interior.duals, interior.x.length);
  for (let j = 0; j < unit.length; j++) {
    x[j] = Math.min(Math.max(x[j] / unit[j], lower[j]), upper[j]);
    reducedCost[j] *= unit[j] / costUnit;
  }
  return { x, reducedCost };
}

/** Splits the variables at `rate`, and returns the typical distance on one side over the typical cost on the other. */
function distancePerCost(
  { lower, upper }: StandardForm,
  x: Float64Array,
  reducedCost: Float64Array,
  rate: number,
): number {
  const distances = new GeometricMean();
  const costs = new GeometricMean();
  for (let j = 0; j < x.length; j++) {
    const distance = Math.min(x[j] - lower[j], upper[j] - x[j]);
    const size = Math.abs(reducedCost[j]);
    if (lower[j] === upper[j] || distance === Infinity) continue;
    if (Math.max(distance, size) < NEGLIGIBLE || Math.max(distance, size) > 1 / NEGLIGIBLE) continue;
    if (distance > rate * size) distances.add(distance);
    else costs.add(size);
  }
  return distances.value / costs.value;
}
