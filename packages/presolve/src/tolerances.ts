import type { Real } from "@mehrotra/core";

/** A sum this small beside its largest term is rounding error, and stands for zero. */
export const ROUNDING = 1e-14;
const LAST_DIGITS = 2e-15;

/** A violation this small beside the terms of its row is no contradiction, but the rounding of the data. */
const FEASIBILITY = 1e-12;

/** Users write this and beyond for "no bound". A column is sent there only for a gain, never to settle a tie. */
export const FAR_BOUND = 1e20;

/** `a - b`, or zero where that is only the rounding of terms as large as `size`. */
export function difference(a: Real, b: Real, size: Real): Real {
  const result = a - b;
  return Math.abs(result) <= ROUNDING * size ? 0 : result;
}

/** How far an activity may pass `bound` by rounding alone. */
export function roundingAt(bound: Real, size: Real): Real {
  return Number.isFinite(bound) ? LAST_DIGITS * (Math.abs(bound) + size) : 0;
}

/** How far an activity may pass `bound` before that counts as a contradiction. After `scaling()`, 1 is the unit. */
export function allowanceAt(bound: Real, size: Real): Real {
  return FEASIBILITY * Math.max(Math.abs(bound), size) + LAST_DIGITS;
}

export function clamp(value: Real, lower: Real, upper: Real): Real {
  return value < lower ? lower : Math.min(value, upper);
}
