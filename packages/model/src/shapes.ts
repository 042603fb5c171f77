import { adviseOnPair } from "./advice.js";
import { describe, ModelError, type Path } from "./model-error.js";
import { nearest } from "./nearest.js";

export type Fields = Readonly<Record<string, unknown>>;

/** An object with none but the given keys. `advise` may say what a stranger among them should have been. */
export function fieldsOf(
  value: unknown,
  path: Path,
  keys: readonly string[],
  advise: (key: string) => string | undefined,
): Fields {
  if (!isObject(value) || value instanceof Map) {
    throw new ModelError(path, `expected an object with keys among ${keys.join(", ")}, but found ${describe(value)}`);
  }
  for (const key of Object.keys(value)) {
    if (keys.includes(key)) continue;
    const near = nearest(key, keys);
    const advice = advise(key) ?? (near ? `Did you mean "${near}"?` : `The keys are ${keys.join(", ")}.`);
    throw new ModelError([...path, key], `unknown key. ${advice}`);
  }
  return value;
}

/** The pairs of an object, a Map or a list of pairs. */
export function entriesOf(value: unknown, path: Path): Iterable<readonly [string, unknown]> {
  const pairs: [string, unknown][] = [];
  forEachEntry(value, path, (name, item) => pairs.push([name, item]));
  return pairs;
}

export function forEachEntry(value: unknown, path: Path, visit: (name: string, item: unknown) => void): void {
  if (Array.isArray(value) || value instanceof Map) {
    let at = 0;
    for (const pair of value) {
      if (!Array.isArray(pair) || pair.length !== 2 || typeof pair[0] !== "string")
        throw new ModelError([...path, at], adviseOnPair(pair));
      visit(pair[0], pair[1]);
      at++;
    }
    return;
  }
  if (!isObject(value)) {
    throw new ModelError(path, `expected an object, a Map or a list of pairs, but found ${describe(value)}`);
  }
  if (Symbol.iterator in value) throw new ModelError(path, "spread this Set or iterator into a list, as in [...names]");
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) {
    const advice = 'For the name "__proto__", write the key as ["__proto__"], or use a Map or pairs.';
    throw new ModelError(path, `expected a plain object, but this one inherits from another. ${advice}`);
  }
  // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 reads a loop of just this form without looking up any key
  for (const name in value) if (Object.prototype.hasOwnProperty.call(value, name)) visit(name, value[name]);
}

export function finiteNumber(value: unknown, path: Path, key: string): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new ModelError([...path, key], `expected a finite number, but found ${describe(value)}`);
}

export function optionalText(value: unknown, key: string): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw new ModelError([key], `expected a string, but found ${describe(value)}`);
}

export function boundsOf({ min, max, equal }: Fields, path: Path, defaultMin: number): [lower: number, upper: number] {
  if (equal === undefined) {
    return [min === undefined ? defaultMin : side(min, path, "min"), side(max ?? null, path, "max")];
  }
  if (min !== undefined || max !== undefined) throw new ModelError(path, 'give "equal", or "min" and "max", not both');
  const value = finiteNumber(equal, path, "equal");
  return [value, value];
}

function side(value: unknown, path: Path, key: "min" | "max"): number {
  const none = key === "min" ? -Infinity : Infinity;
  if (value === null || value === none) return none;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new ModelError([...path, key], `expected a number, or null or ${none} for none, but found ${describe(value)}`);
}

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
