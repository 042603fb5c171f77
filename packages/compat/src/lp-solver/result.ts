import type { FullSolution, SolveResult } from "./types.js";

export function toResult({ feasible, evaluation, bounded, solutionSet, iter }: FullSolution): SolveResult {
  const isIntegral = iter !== undefined && feasible && bounded;
  return { feasible, result: evaluation, bounded, ...(isIntegral && { isIntegral }), ...solutionSet };
}
