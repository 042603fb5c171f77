import { isVertexCheap, type Problem, type Solution } from "mehrotra";
import type { SolveFlags } from "./solve-flags.js";

function leavesVertexOpen({ vertex, sensitivity }: SolveFlags): boolean {
  return vertex === undefined && !sensitivity;
}

/** People read these answers, and to them 2e-6 for 0, or the middle of a tie, looks wrong. */
export function vertexOption(problem: Problem, flags: SolveFlags): boolean | undefined {
  const continuous = !problem.integer || flags.relax;
  return leavesVertexOpen(flags) && !flags.textbook && continuous && isVertexCheap(problem) ? true : flags.vertex;
}

/** A vertex that nobody asked for adds no basis to the output, and no excuse where there is no optimum. */
export function asAsked(solution: Solution, flags: SolveFlags): Solution {
  if (!leavesVertexOpen(flags)) return solution;
  const { basis, vertex, crossover, ...plain } = solution;
  return solution.status === "optimal" && crossover ? { ...plain, vertex, crossover } : plain;
}
