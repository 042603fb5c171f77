import { type CscMatrix, MehrotraError, type Problem, toCsc } from "@mehrotra/core";
import { findSaddle } from "./convexity.js";
import { negativePart } from "./eigenvalue.js";

export interface QuadraticOptions {
  /** Move a Q that is not convex, such as a rounded covariance matrix, to a nearby one that is. Default: refuse it. */
  readonly convexify?: boolean;
}

export interface QuadraticResult {
  /**
   * With `convexify`: what was added to the diagonal of Q (taken from it, when maximising), or 0. The solution is that
   * of the changed problem.
   */
  readonly convexShift?: number;
}

/** No convex matrix is nearer in the 2-norm than Q + λI, where -λ is its least eigenvalue. Linear columns stay linear. */
export function convexify(
  problem: Problem,
  { convexify }: QuadraticOptions,
): { problem: Problem; result: QuadraticResult } | undefined {
  if (convexify !== undefined && typeof convexify !== "boolean") {
    throw new MehrotraError("invalid-option", 'Option "convexify" must be true or false.');
  }
  const { Q } = problem;
  if (!convexify) return undefined;
  const sign = problem.sense === "maximize" ? -1 : 1;
  const minimised = Q && { ...Q, values: Q.values.map((value) => sign * value) };
  if (!Q || !minimised || findSaddle(problem, minimised) === undefined) return { problem, result: { convexShift: 0 } };
  const convexShift = negativePart(minimised);
  const triplets = shifted(Q, sign * convexShift);
  return { problem: { ...problem, Q: toCsc({ rows: Q.rows, columns: Q.columns, triplets }) }, result: { convexShift } };
}

function* shifted({ columns, colStart, rowIndex, values }: CscMatrix, shift: number): Generator<number[]> {
  for (let j = 0; j < columns; j++) {
    for (let k = colStart[j]; k < colStart[j + 1]; k++) yield [rowIndex[k], j, values[k]];
    if (values.subarray(colStart[j], colStart[j + 1]).some((value) => value !== 0)) yield [j, j, shift];
  }
}
