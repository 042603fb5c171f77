import { type Arena, addScaled, dot, maxNorm } from "../data/vectors.js";
import type { KKTMatrices } from "./contract.js";
import type { ErrorSources } from "./regularisation.js";

/** The share of the regularisation that refinement leaves in, so that dependent rows keep the system regular. */
const KEPT_SHIFT = 1e-4;
const MOST_STEPS = 20;
/** A step is slow if it leaves more than this share of the residual. */
const SLOW = 0.9;
/** Slow steps in a row after which the residual is taken for rounding. */
const USUAL_PATIENCE = 3;

type Solve = (rhs: Float64Array, out: Float64Array) => void;

/**
 * Iterative refinement by generalised conjugate residuals, with the factor as preconditioner. Unlike plain refinement
 * it cannot diverge, and it removes the few slow modes that regularisation causes.
 * Eisenstat, Elman and Schultz (1983), SIAM J. Numer. Anal. 20(2).
 *
 * After a slow step the residual would only give the same correction again, so the last image takes its place.
 */
export class Refinement {
  /** Each block is divided by the error it is allowed. */
  private readonly residual: Float64Array;
  private dualWeight = Number.NaN;
  private primalWeight = Number.NaN;
  private primalShift = Number.NaN;
  private dualShift = Number.NaN;
  private readonly corrections: Float64Array[] = [];
  private readonly images: Float64Array[] = [];

  constructor(
    private readonly matrices: KKTMatrices,
    private readonly diagonal: Float64Array,
    private readonly arena: Arena,
    private readonly solve: Solve,
  ) {
    this.residual = arena.floats(diagonal.length);
  }

  /** What the factor has added to p and to d. */
  setShifts(primal: number, dual: number): void {
    this.primalShift = primal;
    this.dualShift = dual;
  }

  /** The error of `out` and its sources. The total is NaN where `out` is not finite. */
  measure(
    rhs: Float64Array,
    out: Float64Array,
    dualError: number,
    primalError: number,
  ): ErrorSources & { total: number } {
    const n = this.matrices.A.columns;
    this.dualWeight = 1 / dualError;
    this.primalWeight = 1 / primalError;
    this.multiply(out, this.residual);
    const first = this.measureBlock(rhs, out, 0, n, this.dualWeight, -this.primalShift);
    const second = this.measureBlock(rhs, out, n, rhs.length, this.primalWeight, this.dualShift);
    return {
      primalShift: first.shift,
      dualShift: second.shift,
      rounding: Math.max(first.rounding, second.rounding),
      total: Math.max(first.total, second.total),
    };
  }

  /** Improves the answer last measured, and returns the error left. A patient refinement sits out any plateau. */
  refine(out: Float64Array, isPatient: boolean): number {
    const { residual, corrections, images, arena } = this;
    let length = dot(residual, residual);
    let slowSteps = 0;
    for (let step = 0; step < MOST_STEPS; step++) {
      corrections[step] ??= arena.floats(out.length);
      images[step] ??= arena.floats(out.length);
      const correction = corrections[step];
      const image = images[step];
      this.weigh(slowSteps > 0 ? images[step - 1] : residual, 1 / this.dualWeight, 1 / this.primalWeight, image);
      this.solve(image, correction);
      this.multiply(correction, image);
      this.weigh(image, this.dualWeight, this.primalWeight, image);
      for (let earlier = 0; earlier < step; earlier++) {
        const overlap = dot(image, images[earlier]) / dot(images[earlier], images[earlier]);
        addScaled(image, -overlap, images[earlier]);
        addScaled(correction, -overlap, corrections[earlier]);
      }
      const amount = dot(image, residual) / dot(image, image);
      if (!Number.isFinite(amount)) break;
      addScaled(out, amount, correction);
      addScaled(residual, -amount, image);
      const previous = length;
      length = dot(residual, residual);
      slowSteps = length > SLOW * SLOW * previous ? slowSteps + 1 : 0;
      if (maxNorm(residual) <= 1 || (slowSteps >= USUAL_PATIENCE && !isPatient)) break;
    }
    return maxNorm(residual);
  }

  /** Turns one block of the product in `residual` into the weighted residual. */
  private measureBlock(
    rhs: Float64Array,
    out: Float64Array,
    start: number,
    end: number,
    weight: number,
    shift: number,
  ): { shift: number; rounding: number; total: number } {
    const { residual } = this;
    const removed = (1 - KEPT_SHIFT) * shift;
    let largest = 0;
    let rounding = 0;
    let total = 0;
    let sum = 0;
    for (let k = start; k < end; k++) {
      const difference = rhs[k] - residual[k];
      const size = Math.abs(difference);
      const noise = Math.abs(difference - removed * out[k]);
      const entry = Math.abs(out[k]);
      if (size > total) total = size;
      if (noise > rounding) rounding = noise;
      if (entry > largest) largest = entry;
      sum += size;
      residual[k] = weight * difference;
    }
    // The comparisons pass over NaN, and the sum does not.
    if (!Number.isFinite(sum)) total = Number.NaN;
    return { shift: weight * Math.abs(shift) * largest, rounding: weight * rounding, total: weight * total };
  }

  private weigh(vector: Float64Array, first: number, second: number, out: Float64Array): void {
    const n = this.matrices.A.columns;
    for (let k = 0; k < n; k++) out[k] = first * vector[k];
    for (let k = n; k < vector.length; k++) out[k] = second * vector[k];
  }

  private multiply(vector: Float64Array, out: Float64Array): void {
    const { diagonal } = this;
    const { A, Q } = this.matrices;
    const { columns: n, colStart, rowIndex, values } = A;
    const primalShift = KEPT_SHIFT * this.primalShift;
    const dualShift = KEPT_SHIFT * this.dualShift;
    for (let k = n; k < vector.length; k++) out[k] = (diagonal[k] + dualShift) * vector[k];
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
    if (Q === undefined) return;
    for (let j = 0, k = 0; j < n; j++) {
      let sum = 0;
      for (const end = Q.colStart[j + 1]; k < end; k++) sum += Q.values[k] * vector[Q.rowIndex[k]];
      out[j] -= sum;
    }
  }
}
