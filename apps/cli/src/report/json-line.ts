import { nameSolution, type Problem, type ReadResult, type Solution } from "mehrotra";
import type { Failure } from "../failure.js";

/** Rises when a field is removed or changes its meaning. With cones, for one, `conflict` is not the whole conflict. */
export function jsonVersion(problem?: Problem): number {
  return problem?.cones || problem?.quadraticRows ? 2 : 1;
}

export function solutionLine(file: string, { problem, warnings }: ReadResult, solution: Solution): string {
  return JSON.stringify({ version: jsonVersion(problem), file, ...nameSolution(problem, solution), warnings });
}

export function failureLine(file: string, { code, message }: Failure): string {
  return JSON.stringify({ version: jsonVersion(), file, status: "error", code, message });
}
