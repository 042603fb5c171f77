import type { Equations } from "../kkt/equations.js";
import { larger, type Real, smaller, toReal } from "../runtime/machine.js";
import type { Form } from "./form.js";
import type { Direction, Iterate } from "./iterate.js";
import type { Residuals } from "./residuals.js";

/** The weight θ, beside the typical one, that holds a variable still. Its inverse lets a free row follow Ax. */
export const FROZEN = 1e60;
/** The shares of a residual, and of the gap, that the error of a direction may add back. */
const RESIDUAL_SHARE = 0.01;
const GAP_SHARE = 0.1;
const LEAST_ERROR = 1e-15;

/**
 * Newton's equations for the optimality conditions. With θ = Σ z/s over each variable's bounds, eliminating Δs, Δz
 * and Δw leaves the two-block system of `KKTSolver`, where p = θ on the columns and d = 1/θ on the rows.
 */
export class Newton {
  private readonly form: Form;
  private readonly equations: Equations;
  private readonly point: Iterate;
  private readonly residuals: Residuals;
  private readonly inverseSlack: Float64Array;
  /** The dual residual once Δz is eliminated, before the target joins it. */
  private readonly folded: Float64Array;

  constructor(form: Form, equations: Equations, point: Iterate, residuals: Residuals) {
    this.form = form;
    this.equations = equations;
    this.point = point;
    this.residuals = residuals;
    this.folded = new Float64Array(form.n + form.m);
    this.inverseSlack = new Float64Array(form.index.length);
  }

  /** Sets the diagonal of the two-block system. */
  weigh(): void {
    const { index, sign } = this.form;
    const { inverseSlack, folded } = this;
    const { bound, dual } = this.residuals;
    const { s, z } = this.point;
    const theta = this.equations.diagonal.fill(0);
    folded.set(dual);
    for (let k = 0, count = index.length; k < count; k++) {
      const inverse = 1 / s[k];
      const weight = z[k] * inverse;
      const j = index[k];
      inverseSlack[k] = inverse;
      theta[j] += weight;
      folded[j] += sign[k] * weight * bound[k];
    }
    toDiagonal(this.form, theta);
    this.limitErrors();
  }

  /** Sets the right-hand side for the direction that removes every residual and changes the products by its target. */
  fold(direction: Direction): void {
    const { n, m, index, sign } = this.form;
    const { inverseSlack } = this;
    const { primal } = this.residuals;
    const { rhs, diagonal } = this.equations;
    const { target, y: dy } = direction;
    rhs.set(this.folded);
    for (let k = 0, count = index.length; k < count; k++) rhs[index[k]] -= sign[k] * target[k] * inverseSlack[k];
    for (let i = 0, j = n; i < m; i++, j++) {
      // Δy holds the row's dual residual until the solve is done.
      dy[i] = rhs[j];
      rhs[j] = primal[i] - diagonal[j] * rhs[j];
    }
  }

  /** Given (Δx, Δy) in the direction's v, fills in the rest, with the ratio test in the same pass. */
  unfold(direction: Direction): void {
    const { n, m, index, sign } = this.form;
    const { inverseSlack } = this;
    const { diagonal } = this.equations;
    const { bound } = this.residuals;
    const { s, z } = this.point;
    const { target, v: dv, y: dy, s: ds, z: dz } = direction;
    for (let i = 0, j = n; i < m; i++, j++) {
      const change = dv[j];
      dv[j] = -diagonal[j] * (dy[i] + change);
      dy[i] = change;
    }
    // Their weights are so extreme that rounding would be all of these.
    const { fixed, idle } = this.form;
    for (let f = 0, count = idle.length; f < count; f++) dv[n + idle[f]] = 0;
    for (let f = 0, count = fixed.length; f < count; f++) dv[fixed[f]] = 0;
    let primal: Real = 1;
    let dual: Real = 1;
    let primalBlocker = -1;
    let dualBlocker = -1;
    for (let k = 0, count = index.length; k < count; k++) {
      const slackChange = sign[k] * dv[index[k]] + bound[k];
      const multiplierChange = (target[k] - z[k] * slackChange) * inverseSlack[k];
      ds[k] = slackChange;
      dz[k] = multiplierChange;
      if (s[k] + primal * slackChange <= 0) {
        primal = smaller(primal, -s[k] / slackChange);
        primalBlocker = k;
      }
      if (z[k] + dual * multiplierChange <= 0) {
        dual = smaller(dual, -z[k] / multiplierChange);
        dualBlocker = k;
      }
    }
    direction.primal = primal;
    direction.dual = dual;
    direction.primalBlocker = primalBlocker;
    direction.dualBlocker = dualBlocker;
  }

  /** An error is harmless while it is small beside the residual it joins, or beside the gap once multiplied out. */
  private limitErrors(): void {
    const { primalNorm, dualNorm, complementarity, primalObjective, xWeight, yWeight } = this.residuals;
    const { amount, price } = this.form.magnitudes;
    const { n, m } = this.form;
    const relativeGap = smaller(1, complementarity / (amount * price + Math.abs(primalObjective)));
    const primalRoom = smaller(relativeGap * (amount + xWeight / toReal(n + 1)), complementarity / yWeight);
    const dualRoom = smaller(relativeGap * (price + yWeight / toReal(m + 1)), complementarity / xWeight);
    this.equations.primalError = larger(
      larger(RESIDUAL_SHARE * primalNorm, GAP_SHARE * primalRoom),
      LEAST_ERROR * amount,
    );
    this.equations.dualError = larger(larger(RESIDUAL_SHARE * dualNorm, GAP_SHARE * dualRoom), LEAST_ERROR * price);
  }
}

/** Turns the weights θ into (p, d), in place. */
export function toDiagonal(form: Form, theta: Float64Array): void {
  const { n, m, fixed } = form;
  const typical = form.magnitudes.price / form.magnitudes.amount;
  for (let f = 0, count = fixed.length; f < count; f++) theta[fixed[f]] = typical * FROZEN;
  for (let j = n; j < n + m; j++) theta[j] = 1 / (theta[j] + typical / FROZEN);
}
