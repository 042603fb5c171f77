/** A sum this small beside its largest term is rounding error, and stands for zero. */
export const ROUNDING = 1e-13;

/** A violation this small, beside one plus the terms of its row, is no contradiction: a restored point verifies. */
export const FEASIBILITY = 1e-9;

/** Users write this and beyond for "no bound". A column is sent there only for a gain, never to settle a tie. */
export const FAR_BOUND = 1e20;

/** `a - b`, or zero where that is only the rounding of terms as large as `size`. */
export function difference(a: number, b: number, size: number): number {
  const result = a - b;
  return Math.abs(result) <= ROUNDING * size ? 0 : result;
}

/** How far an activity may pass `bound` by rounding alone. Capped, so that huge terms excuse no real violation. */
export function roundingAt(bound: number, size: number): number {
  return Math.min(ROUNDING * (Math.abs(bound) + size), 0.1 * FEASIBILITY);
}

/** How far an activity may pass `bound` before that counts as a contradiction. */
export function allowanceAt(bound: number, size: number): number {
  return FEASIBILITY * (1 + Math.max(Math.abs(bound), size));
}

export function clamp(value: number, lower: number, upper: number): number {
  return value < lower ? lower : Math.min(value, upper);
}
