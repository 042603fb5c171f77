import { type CscMatrix, type Problem, type Solution, transpose } from "@mehrotra/core";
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
const LARGEST_SCALE = 2 ** 40;
/** In a geometric mean, no entry counts as smaller than this share of the largest. */
const SMALLEST_SHARE = 1e-8;

/** A far bound is left out, unless the optimum `near` has gone most of the way to it. */
export function standardForm(problem: Problem, near?: Pick<Solution, "x" | "rowActivity">): StandardForm {
  const { rows, columns } = problem.A;
  const unit = chooseUnits(problem.A);
  const matrix = scaledWithSlacks(problem.A, unit);
  const costUnit = (problem.sense === "maximize" ? -1 : 1) * typicalCost(problem.cost, unit);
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

/** Scales the rows by their geometric means, then columns, rows and columns again by their largest entries. */
function chooseUnits(A: CscMatrix): Float64Array {
  const unit = new Float64Array(A.columns + A.rows).fill(1);
  const rowUnit = unit.subarray(A.columns);
  const rowScale = new Float64Array(A.rows);
  const smallest = new Float64Array(A.rows);
  for (const geometric of [true, false]) {
    measureRows(A, unit, rowUnit, smallest);
    for (let i = 0; i < A.rows; i++) {
      rowUnit[i] = powerOfTwo(geometric ? geometricMean(smallest[i], rowUnit[i]) : rowUnit[i]);
      rowScale[i] = 1 / rowUnit[i];
    }
    scaleColumns(A, rowScale, unit);
  }
  return unit;
}

function measureRows(A: CscMatrix, unit: Float64Array, largest: Float64Array, smallest: Float64Array): void {
  const { columns, colStart, rowIndex, values } = A;
  largest.fill(0);
  smallest.fill(Infinity);
  for (let j = 0, e = 0; j < columns; j++) {
    for (const end = colStart[j + 1]; e < end; e++) {
      const size = Math.abs(values[e]) * unit[j];
      const i = rowIndex[e];
      if (size > largest[i]) largest[i] = size;
      if (size < smallest[i] && size > 0) smallest[i] = size;
    }
  }
}

function scaleColumns(A: CscMatrix, rowScale: Float64Array, unit: Float64Array): void {
  const { columns, colStart, rowIndex, values } = A;
  for (let j = 0, e = 0; j < columns; j++) {
    let largest = 0;
    for (const end = colStart[j + 1]; e < end; e++) {
      const size = Math.abs(values[e]) * rowScale[rowIndex[e]];
      if (size > largest) largest = size;
    }
    unit[j] = 1 / powerOfTwo(largest);
  }
}

function geometricMean(smallest: number, largest: number): number {
  return Math.sqrt(Math.max(smallest, SMALLEST_SHARE * largest) * largest);
}

/** A power of two near `size`, or 1 where that is zero or NaN. */
function powerOfTwo(size: number): number {
  if (!(size > 0)) return 1;
  // Rump's unit in the first place: the subtraction leaves only the leading bit.
  const shifted = Math.min(Math.max(size * Math.SQRT2, 1 / LARGEST_SCALE), LARGEST_SCALE) * (2 ** 52 + 1);
  return shifted - shifted * (1 - 2 ** -53);
}

/** The geometric mean of the costs that are not zero, to a power of two. */
function typicalCost(cost: Float64Array, unit: Float64Array): number {
  const mean = new GeometricMean();
  for (let j = 0; j < cost.length; j++) mean.add(Math.abs(cost[j]) * unit[j]);
  return powerOfTwo(mean.value);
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
