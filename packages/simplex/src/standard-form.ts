import { type CscMatrix, type Problem, type Solution, transpose, unitsOf } from "@mehrotra/core";
import { GeometricMean } from "./geometric-mean.js";

/**
 * Minimise `cost'x` subject to `[A -I] x = 0` and `lower ≤ x ≤ upper`. The variables are the problem's columns, then
 * one slack a row, which is the row's activity; a slack's reduced cost is the row's dual.
 * Every scale is a power of two, so scaling rounds nothing.
 */
export interface StandardForm {
  readonly matrix: CscMatrix;
  /** The transpose of `matrix`. */
  readonly byRow: CscMatrix;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The user's value of variable j is `x[j] * unit[j]`. */
  readonly unit: Float64Array;
  /** The user's cost of variable j is `cost[j] * costUnit / unit[j]`. Negative for a maximisation. */
  readonly costUnit: number;
}

/** Users write this and beyond for "no bound". A vertex out there would be all rounding error. */
const FAR_BOUND = 1e20;
/** A cost whose reduced cost is more than this share of it is no measure of the duals. */
const PENALTY_SHARE = 0.999;

/** In the problem's own units. A far bound is left out, unless the optimum `near` has gone most of the way to it. */
export function standardForm(
  problem: Problem,
  near?: Pick<Solution, "x" | "rowActivity" | "reducedCosts">,
  unit = unitsOf(problem),
): StandardForm {
  const { rows, columns } = problem.A;
  const matrix = scaledWithSlacks(problem.A, unit);
  const costUnit = (problem.sense === "maximize" ? -1 : 1) * typicalCost(problem.cost, unit, near?.reducedCosts);
  const cost = new Float64Array(columns + rows);
  for (let j = 0; j < columns; j++) cost[j] = (problem.cost[j] * unit[j]) / costUnit;
  const lower = scaledBounds(problem.colLower, problem.rowLower, unit);
  const upper = scaledBounds(problem.colUpper, problem.rowUpper, unit);
  for (let j = 0; j < unit.length; j++) {
    const value = near ? (j < columns ? near.x[j] : near.rowActivity[j - columns]) / unit[j] : 0;
    if (lower[j] * unit[j] <= -FAR_BOUND && value > lower[j] / 2) lower[j] = -Infinity;
    if (upper[j] * unit[j] >= FAR_BOUND && value < upper[j] / 2) upper[j] = Infinity;
  }
  return { matrix, byRow: transpose(matrix), cost, lower, upper, unit, costUnit };
}

/** The geometric mean of the costs, to a power of two. A penalty that holds its column at a bound has no say. */
function typicalCost(cost: Float64Array, unit: Float64Array, reducedCosts: Float64Array | undefined): number {
  const mean = new GeometricMean();
  for (let j = 0; j < cost.length; j++) {
    if (!reducedCosts || Math.abs(reducedCosts[j]) < PENALTY_SHARE * Math.abs(cost[j]))
      mean.add(Math.abs(cost[j]) * unit[j]);
  }
  return mean.isEmpty && reducedCosts ? typicalCost(cost, unit, undefined) : 2 ** Math.round(Math.log2(mean.value));
}

function scaledWithSlacks(A: CscMatrix, unit: Float64Array): CscMatrix {
  const { rows, columns } = A;
  const colStart = new Int32Array(columns + rows + 1);
  const rowIndex = new Int32Array(A.colStart[columns] + rows);
  const values = new Float64Array(rowIndex.length);
  let at = 0;
  for (let j = 0, e = 0; j < columns; j++) {
    for (const end = A.colStart[j + 1]; e < end; e++) {
      rowIndex[at] = A.rowIndex[e];
      values[at] = (A.values[e] * unit[j]) / unit[columns + A.rowIndex[e]];
      if (values[at] !== 0) at++;
    }
    colStart[j + 1] = at;
  }
  for (let i = 0; i < rows; i++) {
    rowIndex[at] = i;
    values[at] = -1;
    colStart[columns + i + 1] = ++at;
  }
  return { rows, columns: columns + rows, colStart, rowIndex, values };
}

function scaledBounds(ofColumns: Float64Array, ofRows: Float64Array, unit: Float64Array): Float64Array {
  const bounds = new Float64Array(unit.length);
  bounds.set(ofColumns);
  bounds.set(ofRows, ofColumns.length);
  for (let j = 0; j < bounds.length; j++) bounds[j] /= unit[j];
  return bounds;
}
