import type { LinearSystem } from "../kkt/linear-system.js";
import type { Form } from "./form.js";
import type { Direction, Iterate } from "./iterate.js";
import type { Residuals } from "./residuals.js";

/** The weight θ that holds a fixed variable still. Its inverse lets a free row follow Ax. */
const FROZEN = 1e30;
/** The shares of a residual, and of the gap, that the error of a direction may add back. */
const RESIDUAL_SHARE = 0.01;
const GAP_SHARE = 0.1;
const LEAST_ERROR = 1e-15;

/**
 * Newton's equations for the optimality conditions. With θ = Σ z/s over each variable's bounds, eliminating Δs, Δz
 * and Δw leaves the two-block system of `KKTSolver`, where p = θ on the columns and d = 1/θ on the rows.
 */
export class Newton {
  private readonly theta: Float64Array;
  private readonly inverseSlack: Float64Array;
  /** The dual residual once Δz is eliminated, before the target joins it. */
  private readonly folded: Float64Array;

  constructor(
    private readonly form: Form,
    private readonly system: LinearSystem,
    private readonly point: Iterate,
    private readonly residuals: Residuals,
  ) {
    this.theta = form.arena.floats(form.n + form.m);
    this.folded = form.arena.floats(form.n + form.m);
    this.inverseSlack = form.arena.floats(form.index.length);
  }

  factorise(): void {
    const { index, sign } = this.form;
    const { theta, inverseSlack, folded } = this;
    const { bound, dual } = this.residuals;
    const { s, z } = this.point;
    theta.fill(0);
    folded.set(dual);
    for (let k = 0; k < index.length; k++) {
      const inverse = 1 / s[k];
      const weight = z[k] * inverse;
      const j = index[k];
      inverseSlack[k] = inverse;
      theta[j] += weight;
      folded[j] += sign[k] * weight * bound[k];
    }
    this.limitErrors();
    factoriseWeights(this.form, theta, this.system);
  }

  /** Fills in the direction that removes every residual and changes the products sz by its `target`. */
  solve(direction: Direction): void {
    const { n, m, index, sign } = this.form;
    const { inverseSlack, system } = this;
    const { primal } = this.residuals;
    const { rhs, diagonal } = system;
    const { target, v: dv, y: dy } = direction;

    rhs.set(this.folded);
    for (let k = 0; k < index.length; k++) rhs[index[k]] -= sign[k] * target[k] * inverseSlack[k];
    for (let i = 0, j = n; i < m; i++, j++) {
      // Δy holds the row's dual residual until the solve is done.
      dy[i] = rhs[j];
      rhs[j] = primal[i] - diagonal[j] * rhs[j];
    }

    system.solve(dv);

    for (let i = 0, j = n; i < m; i++, j++) {
      const change = dv[j];
      dv[j] = -diagonal[j] * (dy[i] + change);
      dy[i] = change;
    }
    this.recoverBounds(direction);
  }

  /** Δs and Δz, with the ratio test in the same pass. */
  private recoverBounds(direction: Direction): void {
    const { index, sign } = this.form;
    const { inverseSlack } = this;
    const { bound } = this.residuals;
    const { s, z } = this.point;
    const { target, v: dv, s: ds, z: dz } = direction;
    let primal = 1;
    let dual = 1;
    let primalBlocker = -1;
    let dualBlocker = -1;
    for (let k = 0; k < index.length; k++) {
      const slackChange = sign[k] * dv[index[k]] + bound[k];
      const multiplierChange = (target[k] - z[k] * slackChange) * inverseSlack[k];
      ds[k] = slackChange;
      dz[k] = multiplierChange;
      if (s[k] + primal * slackChange <= 0) {
        primal = Math.min(primal, -s[k] / slackChange);
        primalBlocker = k;
      }
      if (z[k] + dual * multiplierChange <= 0) {
        dual = Math.min(dual, -z[k] / multiplierChange);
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
    const { n, m } = this.form;
    const relativeGap = Math.min(1, complementarity / (1 + Math.abs(primalObjective)));
    const primalRoom = Math.min(complementarity / (yWeight + 1e-300), relativeGap * (1 + xWeight / (n + 1)));
    const dualRoom = Math.min(complementarity / (xWeight + 1e-300), relativeGap * (1 + yWeight / (m + 1)));
    this.system.primalError = Math.max(RESIDUAL_SHARE * primalNorm, GAP_SHARE * primalRoom, LEAST_ERROR);
    this.system.dualError = Math.max(RESIDUAL_SHARE * dualNorm, GAP_SHARE * dualRoom, LEAST_ERROR);
  }
}

/** Factorises the two-block system for the weights θ. */
export function factoriseWeights({ n, m, fixed }: Form, theta: Float64Array, system: LinearSystem): void {
  const { diagonal } = system;
  for (let f = 0; f < fixed.length; f++) theta[fixed[f]] = FROZEN;
  for (let j = 0; j < n; j++) diagonal[j] = theta[j];
  for (let j = n; j < n + m; j++) diagonal[j] = 1 / (theta[j] + 1 / FROZEN);
  system.factor();
}
