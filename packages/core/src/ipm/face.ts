import type { Equations } from "../kkt/equations.js";
import { type Int, larger, type Real } from "../runtime/machine.js";
import { addSymmetric, clamp } from "../runtime/vectors.js";
import type { Form } from "./form.js";
import type { Direction, Iterate } from "./iterate.js";
import { FROZEN, toDiagonal } from "./newton.js";

/** Where a variable is held. At LOWER and UPPER, it is also the sign that the multiplier must have. */
const LOOSE = 0;
const LOWER = 1;
const UPPER = -1;
const FIXED = 2;

/**
 * A guess at the bounds that bind, and a point that lies exactly on them. What is left of the optimality conditions
 * is linear, so refinement solves it to rounding. Mehrotra and Ye (1993), Math. Program. 62.
 */
export class Face {
  readonly v: Float64Array;
  readonly y: Float64Array;
  private readonly form: Form;
  private readonly equations: Equations;
  private readonly side: Int32Array;
  /** The reduced costs, then y. */
  private readonly multiplier: Float64Array;
  /** The largest term of each row, and of each reduced cost. */
  private readonly terms: Float64Array;

  constructor(form: Form, equations: Equations) {
    const size = form.n + form.m;
    this.form = form;
    this.equations = equations;
    this.v = new Float64Array(size);
    this.y = new Float64Array(form.m);
    this.side = new Int32Array(size);
    this.multiplier = new Float64Array(size);
    this.terms = new Float64Array(size);
  }

  /** Takes a point as it is. */
  take(point: Iterate): void {
    this.v.set(point.v);
    this.y.set(point.y);
  }

  /** A bound binds where the last step shrank its slack by more than its multiplier (Tapia's indicators). */
  guess(point: Iterate, step: Direction, primal: Real, dual: Real): void {
    const { index, sign, fixed } = this.form;
    const { s, z } = point;
    const { s: ds, z: dz } = step;
    const side = this.side.fill(LOOSE);
    for (let k = 0, count = index.length; k < count; k++) {
      const j = index[k];
      if (primal * ds[k] * z[k] >= dual * dz[k] * s[k]) continue;
      if (side[j] === LOOSE || s[k] < s[k - 1]) side[j] = sign[k] > 0 ? LOWER : UPPER;
    }
    for (let f = 0, count = fixed.length; f < count; f++) side[fixed[f]] = FIXED;
    this.take(point);
    this.settle();
  }

  /** Gives the two-block system the weights of this face. */
  weigh(): void {
    const { side, form } = this;
    const { diagonal } = this.equations;
    const held = (FROZEN * form.magnitudes.price) / form.magnitudes.amount;
    for (let j = 0, size = side.length; j < size; j++) diagonal[j] = side[j] === LOOSE ? 0 : held;
    toDiagonal(form, diagonal);
  }

  /** Makes the residuals the right-hand side, and returns the largest beside its own terms. */
  pose(): Real {
    const { n, m, data } = this.form;
    const { amount, price } = this.form.magnitudes;
    const { colStart, rowIndex, values } = data.A;
    const { v, y, side, multiplier, terms } = this;
    const rhs = this.equations.rhs.fill(0);
    terms.fill(0);
    multiplier.set(data.cost);
    addSymmetric(multiplier, 1, data.Q, v);
    let error: Real = 0;
    for (let j = 0, k = 0; j < n; j++) {
      const xj = v[j];
      let sum = multiplier[j];
      let largest = larger(Math.abs(sum), Math.abs(data.cost[j]));
      for (const end = colStart[j + 1]; k < end; k++) {
        const i = rowIndex[k];
        sum -= values[k] * y[i];
        largest = larger(largest, Math.abs(values[k] * y[i]));
        rhs[n + i] -= values[k] * xj;
        terms[n + i] = larger(terms[n + i], Math.abs(values[k] * xj));
      }
      multiplier[j] = sum;
      terms[j] = largest;
      if (side[j] !== LOOSE) continue;
      rhs[j] = sum;
      error = larger(error, Math.abs(sum) / (price + largest));
    }
    for (let j = n; j < n + m; j++) {
      if (side[j] === LOOSE) v[j] = -rhs[j];
      rhs[j] += v[j];
      multiplier[j] = y[j - n];
      error = larger(error, Math.abs(rhs[j]) / (amount + terms[j]));
    }
    return error;
  }

  correct(change: Float64Array): void {
    const { n, m } = this.form;
    const { v, y, side } = this;
    for (let j = 0; j < n; j++) if (side[j] === LOOSE) v[j] += change[j];
    for (let i = 0; i < m; i++) if (side[n + i] !== LOOSE) y[i] += change[n + i];
  }

  /** Holds what has passed a bound, and frees what has a multiplier of the wrong sign. Returns how many changed. */
  revise(tolerance: Real): Int {
    const { n } = this.form;
    const { lower, upper } = this.form.data;
    const { amount, price } = this.form.magnitudes;
    const { v, side, multiplier, terms } = this;
    let changes = 0;
    for (let j = 0, size = side.length; j < size; j++) {
      const before = side[j];
      if (before === LOOSE) {
        const room = tolerance * (amount + (j < n ? Math.abs(v[j]) : terms[j]));
        side[j] = v[j] < lower[j] - room ? LOWER : v[j] > upper[j] + room ? UPPER : LOOSE;
      } else if (before !== FIXED && before * multiplier[j] < -tolerance * (price + (j < n ? terms[j] : 0))) {
        side[j] = LOOSE;
      }
      if (side[j] !== before) changes++;
    }
    if (changes > 0) this.settle();
    return changes;
  }

  /** Puts the columns within their bounds, and zeroes the duals of a sign that their rows forbid. */
  project(): void {
    const { n, m } = this.form;
    const { lower, upper } = this.form.data;
    const { v, y } = this;
    for (let j = 0; j < n; j++) v[j] = clamp(v[j], lower[j], upper[j]);
    for (let i = 0; i < m; i++) if (y[i] > 0 ? lower[n + i] === -Infinity : upper[n + i] === Infinity) y[i] = 0;
  }

  private settle(): void {
    const { n } = this.form;
    const { lower, upper } = this.form.data;
    const { v, y, side } = this;
    for (let j = 0, size = side.length; j < size; j++) {
      if (side[j] !== LOOSE) v[j] = side[j] === UPPER ? upper[j] : lower[j];
      else if (j >= n) y[j - n] = 0;
    }
  }
}
