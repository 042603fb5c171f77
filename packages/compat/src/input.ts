import { MehrotraError } from "mehrotra";

export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : "an object";
}

export function refuse(place: string, expected: string, value: unknown, code = "invalid-model"): never {
  throw new MehrotraError(code, `${place} must be ${expected}, but is ${show(value)}.`);
}

export function unsupported(what: string, advice: string): never {
  throw new MehrotraError("unsupported", `${what} is not supported. ${advice}`);
}

export function requireObject<Value>(value: Value, place: string): NonNullable<Value> {
  return typeof value === "object" && value !== null ? value : refuse(place, "an object", value);
}

/** All three libraries happen to take numerals, such as a form or a CSV file gives. Anything else is NaN. */
export function toNumber(value: unknown): number {
  if (typeof value === "number") return value;
  return typeof value === "string" && value.trim() !== "" ? Number(value) : Number.NaN;
}

/** `place` is a function, as a model has many numbers and few faults. */
export function finite(value: unknown, place: () => string): number {
  const number = toNumber(value);
  return Number.isFinite(number) ? number : refuse(place(), "a finite number", value);
}

/** A side of a constraint. `none` is the one infinity that it may be, and stands for it where it is absent. */
export function limit(value: unknown, none: number, place: () => string): number {
  return value === undefined || toNumber(value) === none ? none : finite(value, place);
}

export function amount(value: unknown, name: string): number {
  const number = toNumber(value);
  return number >= 0 ? number : refuse(name, "a number, 0 or more", value, "invalid-option");
}

export function requireKnownOptions(options: object, known: readonly string[]): void {
  const stray = Object.keys(options).find((name) => !known.includes(name));
  if (stray === undefined) return;
  throw new MehrotraError("invalid-option", `There is no option ${show(stray)}. The options are ${known.join(", ")}.`);
}
