import type { CscMatrix } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import { clamp } from "../data/vectors.js";
import type { StageContext } from "../stage.js";

const GEOMETRIC_PASSES = 3;
/** The geometric passes do not see Q, so it takes more of these. */
const EQUILIBRATING_PASSES = { linear: 2, quadratic: 4 };
const WIDEST_SPREAD = 1e4;
const BALANCED_SPREAD = 16;
const LARGEST_FACTOR = 2 ** 30;

export interface Scales {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

/**
 * Geometric passes undo the units that rows and columns were written in; Ruiz's passes then bring the largest entry of
 * each near 1. Ruiz (2001), report RAL-TR-2001-034.
 */
export function scaleFactors({ A, Q }: Problem, { curvature, checkpoint }: StageContext): Scales {
  const scales = { rows: new Float64Array(A.rows).fill(1), columns: new Float64Array(A.columns).fill(1) };
  const rowMost = new Float64Array(A.rows);
  const rowLeast = new Float64Array(A.rows);
  const colMost = new Float64Array(A.columns);
  largestEntries(A, scales, rowMost, colMost);
  const geometricPasses = isBalanced(rowMost, colMost) ? 0 : GEOMETRIC_PASSES;
  for (let pass = 0; pass < geometricPasses; pass++) {
    checkpoint();
    if (!geometricPass(A, scales, rowLeast, rowMost)) break;
  }
  for (let pass = 0; pass < EQUILIBRATING_PASSES[Q ? "quadratic" : "linear"]; pass++) {
    largestEntries(A, scales, rowMost, colMost);
    if (Q) curvature?.widenNorms(Q, scales.columns, colMost);
    divideByRoots(scales.rows, rowMost);
    divideByRoots(scales.columns, colMost);
  }
  roundToPowersOfTwo(scales.rows);
  roundToPowersOfTwo(scales.columns);
  return scales;
}

/** Where every row and column peaks at about the same size, small entries are data, as in a fit, and not units. */
function isBalanced(rowMost: Float64Array, colMost: Float64Array): boolean {
  let low = Infinity;
  let high = 0;
  for (const sizes of [rowMost, colMost]) {
    for (let k = 0; k < sizes.length; k++) {
      if (sizes[k] > high) high = sizes[k];
      if (sizes[k] < low && sizes[k] > 0) low = sizes[k];
    }
  }
  return high <= BALANCED_SPREAD * low;
}

/** Centres the least and the largest entry of each row on 1, then of each column. False once little changes. */
function geometricPass(A: CscMatrix, { rows, columns }: Scales, least: Float64Array, most: Float64Array): boolean {
  const { colStart, rowIndex, values } = A;
  least.fill(Infinity);
  most.fill(0);
  for (let j = 0, k = 0; j < A.columns; j++) {
    for (const end = colStart[j + 1]; k < end; k++) {
      const size = Math.abs(values[k]) * columns[j];
      const i = rowIndex[k];
      if (size > most[i]) most[i] = size;
      if (size < least[i] && size > 0) least[i] = size;
    }
  }
  for (let i = 0; i < A.rows; i++) if (most[i] > 0) rows[i] = centringFactor(least[i], most[i]);

  let isChanged = false;
  for (let j = 0, k = 0; j < A.columns; j++) {
    let low = Infinity;
    let high = 0;
    for (const end = colStart[j + 1]; k < end; k++) {
      const size = Math.abs(values[k]) * rows[rowIndex[k]];
      if (size > high) high = size;
      if (size < low && size > 0) low = size;
    }
    if (high === 0) continue;
    const factor = centringFactor(low, high);
    if (factor > 2 * columns[j] || factor < columns[j] / 2) isChanged = true;
    columns[j] = factor;
  }
  return isChanged;
}

/** An entry far below its neighbours is more likely to be noise than a unit, and has limited say. */
function centringFactor(least: number, most: number): number {
  return 1 / (most * Math.sqrt(Math.max(least / most, 1 / WIDEST_SPREAD)));
}

function largestEntries(A: CscMatrix, { rows, columns }: Scales, rowMost: Float64Array, colMost: Float64Array): void {
  const { colStart, rowIndex, values } = A;
  rowMost.fill(0);
  for (let j = 0, k = 0; j < A.columns; j++) {
    let high = 0;
    for (const end = colStart[j + 1]; k < end; k++) {
      const i = rowIndex[k];
      const size = Math.abs(values[k]) * rows[i] * columns[j];
      if (size > high) high = size;
      if (size > rowMost[i]) rowMost[i] = size;
    }
    colMost[j] = high;
  }
}

function divideByRoots(factors: Float64Array, norms: Float64Array): void {
  for (let k = 0; k < factors.length; k++) if (norms[k] > 0) factors[k] /= Math.sqrt(norms[k]);
}

function roundToPowersOfTwo(factors: Float64Array): void {
  for (let k = 0; k < factors.length; k++) {
    const factor = clamp(factors[k] * Math.SQRT2 || 1, 1 / LARGEST_FACTOR, LARGEST_FACTOR);
    // Counting leading zeros is many times faster than a logarithm and a power.
    factors[k] = factor >= 1 ? 1 << (31 - Math.clz32(factor)) : 1 / (1 << Math.min(30, 32 - Math.clz32(1 / factor)));
  }
}
