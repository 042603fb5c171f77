import { MehrotraError } from "../errors.js";

/** A misspelt key would otherwise be ignored in silence. */
export function requireKnownKeys(
  value: object,
  known: readonly string[],
  code: string,
  noun: string,
  advise?: (key: string) => string | undefined,
): void {
  if (typeof value !== "object" || value === null) {
    throw new MehrotraError(code, `Expected an object of ${noun}s, but got ${value === null ? "null" : typeof value}.`);
  }
  for (const key of Object.keys(value)) {
    if (known.includes(key) || Reflect.get(value, key) === undefined) continue;
    const advice = advise?.(key) ?? `The ${noun}s are: ${known.join(", ")}.`;
    throw new MehrotraError(code, `Unknown ${noun} ${JSON.stringify(key)}. ${advice}`);
  }
}
