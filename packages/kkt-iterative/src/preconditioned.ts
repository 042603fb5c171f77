import { Space } from "@mehrotra/core";
import type { BasisLU } from "@mehrotra/simplex";
import type { Columns } from "./columns.js";
import { program } from "./generated/program.js";
import { Krylov } from "./krylov.js";
import { type Meter, stepCost } from "./meter.js";

/** A residual whose square has fallen to this share is rounding. */
const ROUNDING = 1e-32;
/** Columns are grouped by length up to this, so that the processor can foresee where each loop ends. */
const LONG_COLUMN = 16;

/**
 * The normal equations MWMᵀy = b, seen from a basis. With M = [B N] and y = B⁻ᵀSu for a diagonal S, their matrix is
 * S²W_B + TTᵀ, where T = SB⁻¹N√W_N. The basis preconditioner takes S²W_B = I. The diagonal one takes the slacks for B,
 * and the S that puts ones on the diagonal.
 */
export class Preconditioned {
  private space: Space | undefined;
  private krylov!: Krylov;
  private capacity = -1;
  private cost = 0;
  private readonly byLength: Int32Array;
  private readonly nonbasic: Int32Array;
  /** S, and S over the LU's pivots, in pivot order. */
  private readonly scale: Float64Array;
  private readonly rowScale: Float64Array;

  constructor(
    private readonly columns: Columns,
    private readonly lu: BasisLU,
    private readonly meter: Meter,
  ) {
    const { rows, columns: size, colStart } = columns.matrix;
    const length = (j: number): number => Math.min(LONG_COLUMN, colStart[j + 1] - colStart[j]);
    this.byLength = new Int32Array(size).map((_, j) => j).sort((a, b) => length(a) - length(b));
    this.nonbasic = new Int32Array(size - rows);
    this.scale = new Float64Array(rows);
    this.rowScale = new Float64Array(rows);
  }

  /** Reads the weights and the LU. */
  load(isDiagonal: boolean): void {
    const { lu, scale, rowScale, nonbasic } = this;
    const { weight, matrix } = this.columns;
    const { rows, colStart, rowIndex, values } = matrix;
    const { stepOfRow, pivots } = lu.triangles;
    const { entries } = lu.effort;
    if (entries > this.capacity) {
      this.dispose();
      this.capacity = 2 * entries;
      this.space = new Space(program, 72 * rows + 12 * (matrix.columns + values.length) + 16 * this.capacity);
      this.krylov = this.space.create(Krylov, rows, nonbasic.length, values.length, this.capacity);
    }
    this.cost = stepCost(rows, values.length + entries);

    for (let k = 0; k < rows; k++) scale[k] = weight[lu.variableAt[k]];
    for (let j = 0; isDiagonal && j < nonbasic.length; j++) {
      for (let e = colStart[j]; e < colStart[j + 1]; e++) scale[stepOfRow[rowIndex[e]]] += weight[j] * values[e] ** 2;
    }
    const { diagonal, answer } = this.krylov;
    for (let k = 0; k < rows; k++) {
      diagonal[k] = weight[lu.variableAt[k]] / scale[k];
      scale[k] = 1 / Math.sqrt(scale[k]);
      rowScale[k] = scale[k] / pivots[k];
    }
    answer.fill(0);
    this.loadNonbasic();
    this.loadInverse();
  }

  /**
   * Solves the scaled system to within `dual` in its first block and `primal` in its second, or returns false after
   * `mostSteps`. A heavy basic variable is found from Mv = g, which leaves its residual, divided by its weight, in the
   * first block. A light one is found from its own equation, which leaves the residual in the second.
   */
  solve(rhs: Float64Array, out: Float64Array, dual: number, primal: number, mostSteps: number): boolean {
    const { krylov, scale } = this;
    const { weight } = this.columns;
    const { variableAt } = this.lu;
    const { residual, importance } = krylov;
    const { image, v } = krylov.tableau;
    const heavy = primal / dual;
    this.respond(rhs, heavy, 0);
    for (let k = 0; k < scale.length; k++) {
      const j = variableAt[k];
      residual[k] = (weight[j] > heavy || j >= v.length ? 0 : scale[k] * weight[j] * rhs[j]) - image[k];
      importance[k] = 1 / (scale[k] * Math.max(primal, dual * weight[j]));
    }
    let error = krylov.begin();
    let steps = 0;
    for (const floor = ROUNDING * krylov.size; error > 1 && krylov.size > floor && steps < mostSteps; steps++) {
      this.meter.spend(this.cost);
      error = krylov.step();
    }
    this.respond(rhs, heavy, 1);
    this.recover(rhs, heavy, out);
    return steps < mostSteps;
  }

  dispose(): void {
    this.space?.release();
  }

  /** Finds y, the nonbasic variables and what they leave of g, for u = share × answer plus the heavy variables' f. */
  private respond(rhs: Float64Array, heavy: number, share: number): void {
    const { scale, rowScale, nonbasic } = this;
    const { weight, root } = this.columns;
    const { variableAt } = this.lu;
    const { stepOfRow } = this.lu.triangles;
    const { answer, tableau } = this.krylov;
    const { y, v, image } = tableau;
    const n = v.length;
    for (let k = 0; k < y.length; k++) {
      const j = variableAt[k];
      y[k] = share * answer[k] + (j < n && weight[j] > heavy ? rhs[j] / scale[k] : 0);
      image[stepOfRow[k]] = -rhs[n + k] * rowScale[stepOfRow[k]];
    }
    for (let c = 0; c < n; c++) v[c] = nonbasic[c] < n ? rhs[nonbasic[c]] * root[nonbasic[c]] : 0;
    tableau.multiply(1);
  }

  private recover(rhs: Float64Array, heavy: number, out: Float64Array): void {
    const { scale, rowScale, nonbasic } = this;
    const { weight, root } = this.columns;
    const { variableAt } = this.lu;
    const { stepOfRow } = this.lu.triangles;
    const { answer, tableau } = this.krylov;
    const { y, v, image } = tableau;
    const n = v.length;
    for (let i = 0; i < y.length; i++) out[n + i] = y[stepOfRow[i]] * rowScale[stepOfRow[i]];
    for (let c = 0; c < n; c++) if (nonbasic[c] < n) out[nonbasic[c]] = v[c] * root[nonbasic[c]];
    for (let k = 0; k < y.length; k++) {
      const j = variableAt[k];
      if (weight[j] > heavy) out[j] = image[k] / scale[k] / (j < n ? -1 : weight[j]);
      else if (j < n) out[j] = weight[j] * (scale[k] * answer[k] - rhs[j]);
    }
  }

  private loadNonbasic(): void {
    const { rowScale, byLength, nonbasic } = this;
    const { root } = this.columns;
    const { colStart, rowIndex, values } = this.columns.matrix;
    const { slotOf } = this.lu;
    const { stepOfRow } = this.lu.triangles;
    const { start, index, value } = this.krylov.tableau;
    for (let k = 0, c = 0, at = 0; k < byLength.length; k++) {
      const j = byLength[k];
      if (slotOf[j] >= 0) continue;
      for (let e = colStart[j]; e < colStart[j + 1]; e++, at++) {
        index[at] = stepOfRow[rowIndex[e]];
        value[at] = values[e] * root[j] * rowScale[index[at]];
      }
      nonbasic[c] = j;
      start[++c] = at;
    }
  }

  /** The LU with S and the pivots folded in, so that a step divides and scales nothing. */
  private loadInverse(): void {
    const { scale, rowScale } = this;
    const { lower, upper } = this.lu.triangles;
    const { tableau } = this.krylov;
    const { source, target, multiple } = tableau;
    let at = 0;
    const append = ({ start, index, value }: typeof lower, k: number, divisor: number): void => {
      for (let e = start[k]; e < start[k + 1]; e++, at++) {
        source[at] = k;
        target[at] = index[e];
        multiple[at] = (value[e] * rowScale[index[e]]) / divisor;
      }
    };
    for (let k = 0; k < scale.length; k++) append(lower, k, rowScale[k]);
    for (let k = scale.length - 1; k >= 0; k--) append(upper, k, scale[k]);
    tableau.operations = at;
  }
}
