import type { Data } from "../runtime/data.js";
import { type Int, larger, type Real } from "../runtime/machine.js";
import { addScaled, addSymmetric, dot, maxNorm } from "../runtime/vectors.js";

/** The share of the regularisation that refinement leaves in, so that dependent rows keep the system regular. */
const KEPT_SHIFT = 1e-4;
/** An equation that holds to this share of its right-hand side is as good as it can be. */
const LAST_DIGITS = 1e-14;

/** One step of refinement: a change to the answer, and what it does to the weighted residual. */
export class Correction {
  readonly change: Float64Array;
  readonly image: Float64Array;
  squaredLength: Real = 0;

  constructor(size: Int) {
    this.change = new Float64Array(size);
    this.image = new Float64Array(size);
  }

  orthogonaliseTo(earlier: Correction): void {
    const overlap = dot(this.image, earlier.image) / earlier.squaredLength;
    addScaled(this.image, -overlap, earlier.image);
    addScaled(this.change, -overlap, earlier.change);
  }
}

/** The two-block system of `KKTSolver`, and the arithmetic of checking and refining an answer to it. */
export class Equations {
  /** (p, d) before regularisation, and after. */
  readonly diagonal: Float64Array;
  readonly regularised: Float64Array;
  readonly rhs: Float64Array;
  /** The largest residual allowed in the first block of equations, and in the second. */
  dualError: Real = Infinity;
  primalError: Real = Infinity;
  /** Each block is divided by the error it is allowed, as are the errors below. */
  readonly residual: Float64Array;
  /** What `measure` found: the error, NaN where the answer is not finite, and its three sources. */
  error: Real = 0;
  /** The error that no answer at all would have. */
  wholeError: Real = 0;
  primalShiftError: Real = 0;
  dualShiftError: Real = 0;
  roundingError: Real = 0;
  private readonly data: Data;
  private primalShift: Real = 0;
  private dualShift: Real = 0;

  constructor(data: Data) {
    const size = data.n + data.m;
    this.data = data;
    this.diagonal = new Float64Array(size);
    this.regularised = new Float64Array(size);
    this.rhs = new Float64Array(size);
    this.residual = new Float64Array(size);
  }

  regularise(primal: Real, dual: Real): void {
    const { diagonal, regularised } = this;
    const { n, m } = this.data;
    this.primalShift = primal;
    this.dualShift = dual;
    for (let j = 0; j < n; j++) regularised[j] = diagonal[j] + primal;
    for (let j = n; j < n + m; j++) regularised[j] = diagonal[j] + dual;
  }

  measure(answer: Float64Array): void {
    const { n, m } = this.data;
    this.multiply(answer, this.residual);
    this.error = 0;
    this.wholeError = 0;
    this.roundingError = 0;
    this.primalShiftError = this.measureBlock(answer, 0, n, 1 / this.dualError, -this.primalShift);
    this.dualShiftError = this.measureBlock(answer, n, n + m, 1 / this.primalError, this.dualShift);
  }

  /** Makes a weighted vector the right-hand side from which the backend finds a correction's change. */
  pose(source: Float64Array, correction: Correction): void {
    this.weigh(source, this.dualError, this.primalError, correction.image);
  }

  findImage(correction: Correction): void {
    this.multiply(correction.change, correction.image);
    this.weigh(correction.image, 1 / this.dualError, 1 / this.primalError, correction.image);
  }

  /** Adds the best multiple of a correction to the answer. Returns the share of the residual's square that is left. */
  correct(answer: Float64Array, correction: Correction): Real {
    const { residual } = this;
    const before = dot(residual, residual);
    correction.squaredLength = dot(correction.image, correction.image);
    const amount = dot(correction.image, residual) / correction.squaredLength;
    if (!Number.isFinite(amount)) return Number.NaN;
    addScaled(answer, amount, correction.change);
    addScaled(residual, -amount, correction.image);
    this.error = maxNorm(residual);
    return dot(residual, residual) / before;
  }

  /** Turns one block of the product in `residual` into the weighted residual. Returns the shift's part in it. */
  private measureBlock(answer: Float64Array, start: Int, end: Int, weight: Real, shift: Real): Real {
    const { rhs, residual } = this;
    const removed = (1 - KEPT_SHIFT) * shift;
    let largest: Real = 0;
    let rounding: Real = 0;
    let error: Real = 0;
    let whole: Real = 0;
    let sum: Real = 0;
    for (let k = start; k < end; k++) {
      let difference = rhs[k] - residual[k];
      sum += difference;
      whole = larger(whole, Math.abs(rhs[k]));
      largest = larger(largest, Math.abs(answer[k]));
      if (Math.abs(difference) <= LAST_DIGITS * Math.abs(rhs[k])) difference = 0;
      else rounding = larger(rounding, Math.abs(difference - removed * answer[k]));
      error = larger(error, Math.abs(difference));
      residual[k] = weight * difference;
    }
    // The comparisons pass over NaN, and the sum does not.
    this.error = Number.isFinite(sum) ? larger(this.error, weight * error) : Number.NaN;
    this.wholeError = larger(this.wholeError, weight * whole);
    this.roundingError = larger(this.roundingError, weight * rounding);
    return weight * Math.abs(shift) * largest;
  }

  private weigh(vector: Float64Array, first: Real, second: Real, out: Float64Array): void {
    const { n, m } = this.data;
    for (let k = 0; k < n; k++) out[k] = first * vector[k];
    for (let k = n; k < n + m; k++) out[k] = second * vector[k];
  }

  private multiply(vector: Float64Array, out: Float64Array): void {
    const { diagonal } = this;
    const { n, m } = this.data;
    const { colStart, rowIndex, values } = this.data.A;
    const primalShift = KEPT_SHIFT * this.primalShift;
    const dualShift = KEPT_SHIFT * this.dualShift;
    for (let k = n; k < n + m; k++) out[k] = (diagonal[k] + dualShift) * vector[k];
    for (let j = 0, k = 0; j < n; j++) {
      const xj = vector[j];
      let sum = -(diagonal[j] + primalShift) * xj;
      for (const end = colStart[j + 1]; k < end; k++) {
        const i = n + rowIndex[k];
        const a = values[k];
        sum += a * vector[i];
        out[i] += a * xj;
      }
      out[j] = sum;
    }
    addSymmetric(out, -1, this.data.Q, vector);
  }
}
