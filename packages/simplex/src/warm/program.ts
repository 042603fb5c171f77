import type { CscMatrix } from "@mehrotra/core";

/** `lower ≤ Σ value[e] × x[index[e]] ≤ upper`. */
export interface SparseRow {
  index: number[];
  value: number[];
  lower: number;
  upper: number;
}

/** Minimise `cost'x` over rows that are already scaled, so that one tolerance suits them all. */
export interface Program {
  readonly cost: Float64Array;
  readonly rows: readonly SparseRow[];
  /** How far a row may miss. Default: 1e-7. */
  readonly tolerance?: number;
}

/** A program as `[A -I] x = 0`, with its columns and costs scaled by powers of two. */
export interface ScaledProgram {
  readonly matrix: CscMatrix;
  /** The transpose of A alone. */
  readonly byRow: CscMatrix;
  readonly cost: Float64Array;
  /** The caller's value of column j is `x[j] * unit[j]`, and its objective is `costUnit` times ours. */
  readonly unit: Float64Array;
  readonly costUnit: number;
  /** How far each variable may pass a bound. */
  readonly tolerance: Float64Array;
}

export function nearestPowerOfTwo(size: number): number {
  return size > 0 && size < Infinity ? 2 ** Math.round(Math.log2(size)) : 1;
}

/** The lower quartile of a sample of the entries that are not zero. Neither a huge penalty nor a speck of dust moves it. */
function typicalSize(values: Float64Array): number {
  const sizes: number[] = [];
  for (let j = 0; j < values.length; j++) if (values[j] !== 0) sizes.push(Math.abs(values[j]));
  const sample = sizes.filter((_, k) => k % (1 + (sizes.length >> 5)) === 0).sort((a, b) => a - b);
  return nearestPowerOfTwo(sample[sample.length >> 2]);
}

export function scaleProgram({ cost: givenCost, rows, tolerance: feasibility = 1e-7 }: Program): ScaledProgram {
  const n = givenCost.length;
  const m = rows.length;
  const colStart = new Int32Array(n + m + 2);
  const rowStart = new Int32Array(m + 1);
  const largest = new Float64Array(n);
  const unit = new Float64Array(n).fill(Infinity);
  for (let i = 0; i < m; i++) {
    const { index, value } = rows[i];
    for (let e = 0; e < index.length; e++) {
      const j = index[e];
      const size = Math.abs(value[e]);
      colStart[j + 2]++;
      if (size > largest[j]) largest[j] = size;
      if (size < unit[j]) unit[j] = size;
    }
    rowStart[i + 1] = rowStart[i] + index.length;
    colStart[n + i + 2] = 1;
  }
  for (let j = 2; j < colStart.length; j++) colStart[j] += colStart[j - 1];

  const tolerance = new Float64Array(n + m).fill(feasibility);
  const cost = new Float64Array(n + m);
  for (let j = 0; j < n; j++) {
    // Only a big M is scaled, and only half way, so that the column's other entries stay in sight.
    unit[j] = largest[j] > 16 ? 1 / nearestPowerOfTwo(Math.sqrt(largest[j] * Math.max(unit[j], 1))) : 1;
    tolerance[j] = Math.max(feasibility / Math.max(largest[j] * unit[j], 1), 1e-11);
    cost[j] = givenCost[j] * unit[j];
  }
  const costUnit = typicalSize(cost);
  for (let j = 0; j < n; j++) cost[j] /= costUnit;

  const entries = rowStart[m];
  const rowIndex = new Int32Array(entries + m);
  const values = new Float64Array(entries + m);
  const columnOf = new Int32Array(entries);
  const rowValues = new Float64Array(entries);
  for (let i = 0, k = 0; i < m; i++) {
    const { index, value } = rows[i];
    for (let e = 0; e < index.length; e++, k++) {
      const at = colStart[index[e] + 1]++;
      rowIndex[at] = i;
      columnOf[k] = index[e];
      values[at] = rowValues[k] = value[e] * unit[index[e]];
    }
    rowIndex[entries + i] = i;
    values[colStart[n + i + 1]++] = -1;
  }
  const matrix = { rows: m, columns: n + m, colStart, rowIndex, values };
  const byRow = { rows: n, columns: m, colStart: rowStart, rowIndex: columnOf, values: rowValues };
  return { matrix, byRow, cost, unit, costUnit, tolerance };
}
