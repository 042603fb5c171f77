/** The most that is read: ten times the largest public test problem, and within every engine's longest string. */
export const MAX_INPUT_BYTES = 500_000_000;

/** The most rows, and the most columns, in a file. */
export const MAX_NAMES = 10_000_000;

/** A bound, right-hand side or range of this magnitude or more is infinite. */
export const INFINITE_BOUND = 1e20;

export function asBound(value: number): number {
  return Math.abs(value) >= INFINITE_BOUND ? value * Infinity : value;
}
