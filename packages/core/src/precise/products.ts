import type { CscMatrix } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import { Wide } from "./arithmetic.js";

/**
 * Adds `factor` × Ax to `sums`, which are by row, or `factor` × A'y to sums by column. In plain arithmetic a small term
 * vanishes between two large ones that cancel. `terms` is raised to the largest term of each sum.
 */
export function accumulate(
  sums: Wide,
  by: "rows" | "columns",
  factor: number,
  { columns, colStart, rowIndex, values }: CscMatrix,
  { high, low }: Wide,
  terms?: Float64Array,
): void {
  const isByRow = by === "rows";
  for (let j = 0, k = 0; j < columns; j++) {
    for (const end = colStart[j + 1]; k < end; k++) {
      const from = isByRow ? j : rowIndex[k];
      if (high[from] === 0) continue;
      const at = isByRow ? rowIndex[k] : j;
      sums.addProduct(at, factor * values[k], 0, high[from], low[from]);
      if (terms) terms[at] = Math.max(terms[at], Math.abs(values[k] * high[from]));
    }
  }
}

/** Adds Ax to `activity`, and writes the reduced costs. Returns the objective. */
export function evaluate(problem: Problem, x: Wide, y: Wide, activity: Wide, reducedCosts: Float64Array): number {
  const { A, Q, cost, offset } = problem;
  const slopes = new Wide(cost.slice());
  if (Q) accumulate(slopes, "columns", 1, Q, x);
  const objective = new Wide(Float64Array.of(offset));
  for (let j = 0; j < cost.length; j++) {
    objective.addProduct(0, cost[j] / 2, 0, x.high[j], x.low[j]);
    objective.addProduct(0, slopes.high[j] / 2, slopes.low[j] / 2, x.high[j], x.low[j]);
  }
  accumulate(slopes, "columns", -1, A, y);
  reducedCosts.set(slopes.high);
  accumulate(activity, "rows", 1, A, x);
  return objective.high[0];
}
