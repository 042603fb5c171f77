import type { Equations } from "../kkt/equations.js";
import { type Int, larger, type Real, smaller } from "../runtime/machine.js";
import { clamp, maxNorm } from "../runtime/vectors.js";
import type { Form } from "./form.js";
import type { Iterate } from "./iterate.js";
import { toDiagonal } from "./newton.js";
import type { Residuals } from "./residuals.js";
import { pushInside, Shifts } from "./warm-start.js";

/** A slack this many times the size of the point belongs to a bound that is there in name only. */
const DISTANT = 1e3;
/** A cost this many times the typical one is a penalty, whose column is meant to stay at its bound. */
const PROHIBITIVE = 1e6;
/** Even a point that is inside its bounds moves in by this share of its size. */
const LEAST_SHIFT = 1e-4;
/** A least-squares point this far below the data is what a cancellation left behind, and says nothing of scale. */
const RESIDUE = 1e-9;

/** Least-squares solutions of the primal and the dual equations, shifted inside the bounds. Mehrotra (1992), section 7. */
export class StartingPoint extends Shifts {
  private readonly form: Form;
  private readonly equations: Equations;
  private readonly point: Iterate;

  constructor(form: Form, equations: Equations, point: Iterate) {
    super();
    this.form = form;
    this.equations = equations;
    this.point = point;
  }

  /** Equal weights, and the least change that makes Ax = w from the point of the bounds nearest to zero. */
  posePrimal(): void {
    const { form, equations } = this;
    const { n, m } = form;
    const { lower, upper } = form.data;
    const { colStart, rowIndex, values } = form.data.A;
    const { rhs } = equations;
    const { v } = this.point;
    toDiagonal(form, equations.diagonal.fill(form.magnitudes.price / form.magnitudes.amount));
    equations.primalError = Infinity;
    equations.dualError = Infinity;
    for (let j = 0; j < n + m; j++) {
      v[j] = clamp(0, lower[j], upper[j]);
      rhs[j] = j < n ? 0 : v[j];
    }
    for (let j = 0; j < n; j++) {
      if (v[j] !== 0) for (let k = colStart[j]; k < colStart[j + 1]; k++) rhs[n + rowIndex[k]] -= values[k] * v[j];
    }
  }

  takePrimal(answer: Float64Array): void {
    const { n, m } = this.form;
    const { lower, upper } = this.form.data;
    const { diagonal } = this.equations;
    const { v } = this.point;
    for (let j = 0; j < n + m; j++) if (lower[j] !== upper[j]) v[j] += j < n ? answer[j] : -diagonal[j] * answer[j];
  }

  /** The y that leaves the least for the bounds' multipliers to make up. */
  poseDual(gradient: Float64Array): void {
    const { lower, upper } = this.form.data;
    const rhs = this.equations.rhs.fill(0);
    const most = PROHIBITIVE * this.form.magnitudes.price;
    for (let j = 0, n = this.form.n; j < n; j++) {
      rhs[j] = clamp(gradient[j], upper[j] < Infinity ? -most : -Infinity, lower[j] > -Infinity ? most : Infinity);
    }
  }

  takeDual(answer: Float64Array, gradient: Float64Array): void {
    const { n, m, index, sign } = this.form;
    const { colStart, rowIndex, values } = this.form.data.A;
    const { rhs } = this.equations;
    const { y, s, z } = this.point;
    for (let i = 0; i < m; i++) y[i] = answer[n + i];
    for (let k = 0, count = index.length; k < count; k++) {
      const j = index[k];
      let reducedCost = j < n ? rhs[j] : y[j - n];
      if (j < n) for (let at = colStart[j]; at < colStart[j + 1]; at++) reducedCost -= values[at] * y[rowIndex[at]];
      z[k] = this.isBoxed(k) ? larger(0, sign[k] * reducedCost) : sign[k] * reducedCost;
    }
    this.shiftInside();
    // What was left out of a penalty joins its multiplier, and the slack shrinks to keep their product.
    for (let k = 0, count = index.length; k < count; k++) {
      const j = index[k];
      const rest: Real = j < n ? sign[k] * (gradient[j] - rhs[j]) : 0;
      if (!(rest > 0)) continue;
      s[k] *= z[k] / (z[k] + rest);
      z[k] += rest;
      this.point.v[j] = this.form.value[k] + sign[k] * s[k];
    }
  }

  /** In place of all the above, where x and y are an earlier solution. */
  takeEarlier(residuals: Residuals): void {
    pushInside(this.form, this.point, residuals, this);
  }

  private shiftInside(): void {
    const { index, sign, value } = this.form;
    const { amount, price } = this.form.magnitudes;
    const { v, y, s, z } = this.point;
    // Beyond the bounds, each pair is an eigenvalue of a cone.
    const count = this.form.degree;
    let primalShift: Real = 0;
    let dualShift: Real = 0;
    for (let k = 0; k < count; k++) {
      if (k < index.length) s[k] = sign[k] * (v[index[k]] - value[k]);
      primalShift = larger(primalShift, -1.5 * s[k]);
      dualShift = larger(dualShift, -1.5 * z[k]);
    }
    let pointSize = maxNorm(v);
    if (pointSize < RESIDUE * amount) pointSize = amount;
    const multiplierSize = larger(maxNorm(y), maxNorm(z));
    primalShift = larger(primalShift, LEAST_SHIFT * pointSize);
    dualShift = larger(dualShift, multiplierSize > RESIDUE * price ? LEAST_SHIFT * multiplierSize : price);

    const farthest = DISTANT * pointSize;
    let products: Real = 0;
    let slacks: Real = 0;
    let multipliers: Real = 0;
    for (let k = 0; k < count; k++) {
      const slack = smaller(s[k], farthest) + primalShift;
      products += slack * (z[k] + dualShift);
      slacks += slack;
      multipliers += z[k] + dualShift;
    }
    primalShift += (0.5 * products) / multipliers;
    dualShift += (0.5 * products) / slacks;
    this.primalShift = primalShift;
    this.dualShift = dualShift;
    for (let k = 0; k < index.length; k++) {
      z[k] = (z[k] + dualShift) * (s[k] > farthest ? farthest / s[k] : 1);
      s[k] += primalShift;
      // With one bound, v can follow its slack, and then never leaves the bound's side.
      if (!this.isBoxed(k)) v[index[k]] += sign[k] * primalShift;
    }
  }

  private isBoxed(k: Int): boolean {
    const { index } = this.form;
    return (k > 0 && index[k - 1] === index[k]) || (k + 1 < index.length && index[k + 1] === index[k]);
  }
}
