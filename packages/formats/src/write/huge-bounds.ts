import { MehrotraError, type Problem } from "@mehrotra/core";
import { quote, type Warnings } from "../diagnostics.js";
import { INFINITE_BOUND } from "../limits.js";
import type { WrittenNames } from "./written-names.js";

/** MPS and LP have no way to write a finite bound so large that it reads as infinite. */
export function checkBounds(problem: Problem, names: WrittenNames, warnings: Warnings): void {
  const check = (lower: number, upper: number, name: string): void => {
    if (lower >= INFINITE_BOUND || upper <= -INFINITE_BOUND) {
      const reason = `the bounds of ${quote(name)} would read back as infinite and leave it no value: use JSON`;
      throw new MehrotraError("unsupported", reason);
    }
    warnIfHuge(lower, name, warnings);
    warnIfHuge(upper, name, warnings);
  };
  for (const [i, name] of names.rows.entries()) check(problem.rowLower[i], problem.rowUpper[i], name);
  for (const [j, name] of names.columns.entries()) check(problem.colLower[j], problem.colUpper[j], name);
}

export function warnIfHuge(bound: number, name: string, warnings: Warnings): void {
  if (!Number.isFinite(bound) || Math.abs(bound) < INFINITE_BOUND) return;
  warnings.add("huge-bound", () => ({
    message: `${bound}, in the bounds of ${quote(name)}, reads back as infinite in this format; JSON keeps it`,
  }));
}
