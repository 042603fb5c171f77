import type { Problem } from "../data/problem.js";
import { type Measured, measure } from "../verify/measure.js";
import { verifyOptimal } from "../verify/verify.js";

/** How near a bound, or zero, a value must be to move there, as powers of the tolerance. The boldest is tried first. */
const REACHES = [0.5, 0.9, 1.2];

/** Puts columns that are at a bound exactly there, and zeroes the duals of slack rows, as far as the point still verifies. */
export function cleanValues(problem: Problem, optimum: Measured, tolerance: number): Measured {
  const attempt = (
    point: Measured,
    x: Float64Array | undefined,
    duals: Float64Array | undefined,
  ): Measured | undefined => {
    if (!x && !duals) return point;
    const moved = measure(problem, { x: x ?? point.x, duals: duals ?? point.duals });
    return verifyOptimal(problem, moved, tolerance).valid ? moved : undefined;
  };
  const duals = zeroedDuals(problem, optimum, tolerance);
  for (const power of REACHES) {
    const x = snappedColumns(problem, optimum, tolerance ** power, tolerance);
    const cleaned = attempt(optimum, x, duals) ?? (duals && attempt(optimum, x, undefined));
    if (cleaned) return cleaned;
  }
  return optimum;
}

/** A column is at a bound when its reduced cost, not its distance, is the one of the pair that has stayed away from 0. */
function snappedColumns(problem: Problem, point: Measured, reach: number, tolerance: number): Float64Array | undefined {
  const { A, colLower, colUpper, rowLower, rowUpper } = problem;
  const { colStart, rowIndex, values } = A;
  const { reducedCosts, colSize, rowSize } = point;
  const x = point.x.slice();
  const activity = point.rowActivity.slice();
  let isChanged = false;
  columns: for (let j = 0; j < x.length; j++) {
    const bound = x[j] - colLower[j] < colUpper[j] - x[j] ? colLower[j] : colUpper[j];
    const move = bound - x[j];
    const distance = Math.abs(move) / (1 + Math.abs(x[j]));
    if (move === 0 || !(distance <= reach)) continue;
    const isPriced = Math.abs(reducedCosts[j]) >= distance * colSize[j];
    if (!isPriced && distance > tolerance ** 1.5) continue;
    for (let k = colStart[j]; k < colStart[j + 1]; k++) {
      const i = rowIndex[k];
      const moved = activity[i] + values[k] * move;
      const room = 0.9 * tolerance * (1 + rowSize[i]);
      if (moved < rowLower[i] - room || moved > rowUpper[i] + room) continue columns;
    }
    for (let k = colStart[j]; k < colStart[j + 1]; k++) activity[rowIndex[k]] += values[k] * move;
    x[j] = bound;
    isChanged = true;
  }
  return isChanged ? x : undefined;
}

function zeroedDuals({ rowLower, rowUpper }: Problem, point: Measured, tolerance: number): Float64Array | undefined {
  const { rowActivity, rowSize } = point;
  let duals: Float64Array | undefined;
  for (let i = 0; i < rowActivity.length; i++) {
    const slack = Math.min(rowActivity[i] - rowLower[i], rowUpper[i] - rowActivity[i]) / (1 + rowSize[i]);
    if (point.duals[i] === 0 || slack <= Math.max(Math.sqrt(tolerance), Math.abs(point.duals[i]))) continue;
    duals ??= point.duals.slice();
    duals[i] = 0;
  }
  return duals;
}
