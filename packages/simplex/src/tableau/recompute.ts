import type { Tableau } from "./tableau.js";

/** A second correction above this, relatively, means that the updated factors have decayed. */
const DECAYED = 1e-9;
/** What is left of a value that the last correction cancelled, over the largest entry of that correction. */
const REMAINDER = 1e-10;

/**
 * Makes the values and reduced costs those of the basis and the true data, by iterative refinement on residuals of
 * twice the working precision. An answer that a double can hold, such as an integer, comes out exactly.
 */
export function recompute(tableau: Tableau): void {
  const { rows, columns } = tableau.form.matrix;
  const residual = new Float64Array(tableau.lu.variableAt.length);
  const error = new Float64Array(rows);
  const duals = tableau.reducedCost.subarray(columns - rows);
  const correct = (): number =>
    Math.max(correctValues(tableau, residual, error), correctDuals(tableau, duals, residual));
  correct();
  if (!(correct() <= DECAYED)) {
    if (tableau.lu.updates > 0) tableau.refactor();
    correct();
    correct();
  }
  priceColumns(tableau, duals);
}

/** Returns the largest relative correction. */
function correctValues(tableau: Tableau, residual: Float64Array, error: Float64Array): number {
  const { x, lu, solved } = tableau;
  const { rows, columns, colStart, rowIndex, values } = tableau.form.matrix;
  residual.fill(0);
  error.fill(0);
  for (let j = 0; j < columns; j++) {
    const factor = -x[j];
    if (factor === 0) continue;
    for (let e = colStart[j], end = colStart[j + 1]; e < end; e++) {
      const i = rowIndex[e];
      const term = values[e] * factor;
      const sum = residual[i] + term;
      error[i] += productError(values[e], factor, term) + sumError(residual[i], term, sum);
      residual[i] = sum;
    }
  }
  for (let i = 0; i < rows; i++) residual[i] += error[i];
  lu.solve(residual, solved);
  for (let e = 0; e < solved.count; e++) solved.index[e] = lu.variableAt[solved.index[e]];
  return addCorrection(tableau, x);
}

function correctDuals(tableau: Tableau, duals: Float64Array, residual: Float64Array): number {
  const { lu } = tableau;
  const { colStart, rowIndex, values } = tableau.form.matrix;
  for (let slot = 0; slot < lu.slots; slot++) {
    const j = lu.variableAt[slot];
    if (j < 0) continue;
    let total = tableau.form.cost[j];
    let error = 0;
    for (let e = colStart[j], end = colStart[j + 1]; e < end; e++) {
      const factor = -duals[rowIndex[e]];
      const term = values[e] * factor;
      const sum = total + term;
      error += productError(values[e], factor, term) + sumError(total, term, sum);
      total = sum;
    }
    residual[slot] = total + error;
  }
  lu.solveTransposed(residual, tableau.solved);
  return addCorrection(tableau, duals);
}

function addCorrection({ solved }: Tableau, target: Float64Array): number {
  const { count, index, value } = solved;
  let largest = 0;
  let relative = 0;
  for (let e = 0; e < count; e++) largest = Math.max(largest, Math.abs(value[e]));
  for (let e = 0; e < count; e++) {
    const corrected = target[index[e]] + value[e];
    target[index[e]] = Math.abs(corrected) <= REMAINDER * largest ? 0 : corrected;
    relative = Math.max(relative, Math.abs(value[e]) / (1 + Math.abs(corrected)));
  }
  return relative;
}

function priceColumns({ form, lu, reducedCost }: Tableau, duals: Float64Array): void {
  const { rows, columns, colStart, rowIndex, values } = form.matrix;
  for (let j = 0; j < columns; j++) {
    if (lu.slotOf[j] >= 0) {
      reducedCost[j] = 0;
    } else if (j < columns - rows) {
      let sum = form.cost[j];
      for (let e = colStart[j], end = colStart[j + 1]; e < end; e++) sum -= values[e] * duals[rowIndex[e]];
      reducedCost[j] = sum;
    }
  }
}

/** a + b - sum, exactly (Knuth's two-sum). */
function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** a × b - product, exactly (Dekker 1971). */
function productError(a: number, b: number, product: number): number {
  const aSplit = a * (2 ** 27 + 1);
  const bSplit = b * (2 ** 27 + 1);
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
