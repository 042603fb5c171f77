import { type Extension, MehrotraError, type Problem } from "@mehrotra/core";
import type { IntegerOptions, IntegerResult } from "./result.js";
import { solveIntegers } from "./solve-integers.js";

/** Solves problems with integer columns by branch and cut. Adds the options `gap`, `maxNodes` and `start`. */
export function integer({
  presolve = true,
}: {
  readonly presolve?: boolean;
} = {}): Extension<IntegerOptions, IntegerResult> {
  return {
    name: "integer",
    optionNames: ["gap", "maxNodes", "start"],
    check,
    solveIntegers: (problem, options, continuous) => solveIntegers(problem, options, continuous, presolve),
  };
}

function check({ cost }: Problem, { gap, maxNodes, start }: IntegerOptions): void {
  const refuse = (name: string, expected: string, value: unknown): never => {
    const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
    throw new MehrotraError("invalid-option", `${name} must be ${expected}, but is ${shown}.`);
  };
  if (gap !== undefined && !(typeof gap === "number" && gap >= 0 && gap < Infinity))
    refuse("gap", "a number, 0 or more", gap);
  if (maxNodes !== undefined && !(typeof maxNodes === "number" && maxNodes >= 0 && Math.floor(maxNodes) === maxNodes)) {
    refuse("maxNodes", "a whole number, 0 or more", maxNodes);
  }
  if (start === undefined) return;
  if (start?.length !== cost.length) refuse("The length of start", `${cost.length}, one value a column`, start?.length);
  for (let j = 0; j < cost.length; j++) {
    if (typeof start[j] !== "number" || Math.abs(start[j]) === Infinity)
      refuse(`start[${j}]`, "a finite number or NaN", start[j]);
  }
}
