import type { AlgebraicModel } from "./types.js";

/** Tells what `model()` gives from plain data. */
export function isAlgebraic(input: unknown): input is AlgebraicModel {
  return typeof (input as Partial<AlgebraicModel> | undefined)?.solveWith === "function";
}
