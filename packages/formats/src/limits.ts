/** The most that is read: nine times the size of pds-100, and within every engine's longest string. */
export const MAX_INPUT_BYTES = 500_000_000;

/** The most rows, and the most columns, in a file. */
export const MAX_NAMES = 10_000_000;

/** The most values in a JSON file. Each becomes an object or a property, which takes far more room than its text. */
export const MAX_JSON_VALUES = 10_000_000;

/** The most keys in one JSON object. From 2²³ on, V8 renumbers them all at each further one. */
export const MAX_JSON_KEYS = 8_000_000;

/** V8 hashes a string of more than 16,383 characters by its length alone, so each is compared with all the others. */
export const LONG_STRING = 16_000;
export const MAX_LONG_STRINGS = 256;

/** A bound, right-hand side or range of this magnitude or more is infinite. */
export const INFINITE_BOUND = 1e20;

export function asBound(value: number): number {
  return Math.abs(value) >= INFINITE_BOUND ? value * Infinity : value;
}
