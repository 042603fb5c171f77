import type { Solution } from "@mehrotra/core";
import type { StandardForm } from "./standard-form.js";

/** A reduced cost this small is not worth a push. */
const NEGLIGIBLE = 1e-11;

export interface Guess {
  readonly x: Float64Array;
  readonly reducedCost: Float64Array;
  /** The variables off their bounds, slacks first. */
  readonly candidates: Int32Array;
}

/**
 * Makes an interior optimum exactly complementary. Of each variable's distance from a bound and its reduced cost one
 * is tending to zero, and the smaller is taken to be that one. The variables left off their bounds should be basic.
 */
export function guessFromInterior(form: StandardForm, interior: Solution): Guess {
  const { lower, upper, unit, costUnit } = form;
  const columns = interior.x.length;
  const x = new Float64Array(unit.length);
  const reducedCost = new Float64Array(unit.length);
  const candidates = new Int32Array(unit.length);
  x.set(interior.x);
  x.set(interior.rowActivity, columns);
  reducedCost.set(interior.reducedCosts);
  reducedCost.set(interior.duals, columns);
  let count = 0;
  for (let j = unit.length - 1; j >= 0; j--) {
    const value = Math.min(Math.max(x[j] / unit[j], lower[j]), upper[j]);
    const cost = (reducedCost[j] * unit[j]) / costUnit;
    const bound = cost > 0 ? lower[j] : upper[j];
    const binds = Math.abs(cost) > Math.abs(value - bound);
    x[j] = binds ? bound : value;
    reducedCost[j] = binds && Math.abs(cost) > NEGLIGIBLE ? cost : 0;
    if (x[j] > lower[j] && x[j] < upper[j]) candidates[count++] = j;
  }
  return { x, reducedCost, candidates: candidates.subarray(0, count) };
}
