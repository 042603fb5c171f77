import { nameSolution, type ReadResult, type Solution } from "mehrotra";
import type { Failure } from "../failure.js";

/** Rises when a field is removed or changes its meaning. */
export const JSON_VERSION = 1;

export function solutionLine(file: string, { problem, warnings }: ReadResult, solution: Solution): string {
  return JSON.stringify({ version: JSON_VERSION, file, ...nameSolution(problem, solution), warnings });
}

export function failureLine(file: string, { code, message }: Failure): string {
  return JSON.stringify({ version: JSON_VERSION, file, status: "error", code, message });
}
