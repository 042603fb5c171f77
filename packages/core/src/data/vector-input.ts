import { MehrotraError } from "../errors.js";
import { show } from "./matrix-input.js";

export function toVector(values: ArrayLike<number>, label: string): Float64Array {
  requireArray(values, label, "numbers");
  // A typed array would turn null and "" into 0 in silence.
  for (let k = 0; k < values.length; k++) {
    if (typeof values[k] === "number") continue;
    throw new MehrotraError("invalid-problem", `${label}[${k}] must be a number, but is ${show(values[k])}.`);
  }
  return new Float64Array(values);
}

export function requireArray(values: ArrayLike<unknown>, label: string, contents: string): void {
  if (typeof values === "object" && Number.isInteger(values?.length) && values.length >= 0) return;
  throw new MehrotraError("invalid-problem", `${label} must be an array of ${contents}, but is ${show(values)}.`);
}
