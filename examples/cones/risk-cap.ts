import { createProblem, solve } from "mehrotra";

/** The portfolio of the best return whose standard deviation is at most `cap`, and what more risk would earn. */
export function bestUnderCap(
  returns: number[],
  covariance: number[][],
  cap: number,
): { weights: Float64Array; expected: number; perUnitOfRisk: number } {
  const { status, message, x, objective, duals } = solve(
    createProblem({
      sense: "maximize",
      cost: returns,
      A: [returns.map(() => 1), returns.map(() => 0)],
      rowLower: [1, -Infinity],
      rowUpper: [1, cap ** 2],
      quadraticRows: [{ row: 1, matrix: covariance }],
      rowNames: ["budget", "risk"],
    }),
  );
  if (status !== "optimal") throw new Error(message);
  // The dual is per unit of variance.
  return { weights: x, expected: objective, perUnitOfRisk: 2 * cap * duals[1] };
}
