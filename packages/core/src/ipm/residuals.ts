import { larger, type Real, toReal } from "../runtime/machine.js";
import { addSymmetric, dot, maxNorm } from "../runtime/vectors.js";
import type { Form } from "./form.js";
import type { Iterate } from "./iterate.js";

/** A slack gathers about this share of itself in rounding over a run, which for a distant bound would swamp the rest. */
const SLACK_ROUNDING = 1e-13;

/** How far an iterate is from each optimality condition. */
export class Residuals {
  /** w - Ax. */
  readonly primal: Float64Array;
  /** sign (v - value) - s. */
  readonly bound: Float64Array;
  /** (∇f - A'y, y) - Σ sign z, and 0 for what is fixed. */
  readonly dual: Float64Array;
  readonly gradient: Float64Array;
  /** Further digits of v, in a precise run. */
  readonly low: Float64Array;
  /** Room for `bend`. */
  readonly bent: Float64Array;
  readonly unbent: Float64Array;
  primalNorm: Real = 0;
  dualNorm: Real = 0;
  /** s'z, and its mean. */
  complementarity: Real = 0;
  mu: Real = 0;
  primalObjective: Real = 0;
  dualObjective: Real = 0;
  /** The 1-norms of x and y: what an error in the dual or the primal equations costs in the objective. */
  xWeight: Real = 0;
  yWeight: Real = 0;
  private readonly form: Form;
  private readonly point: Iterate;

  constructor(form: Form, point: Iterate, isPrecise: boolean) {
    const { n, m } = form;
    const isCurved = form.data.Q.values.length > 0;
    this.form = form;
    this.point = point;
    this.primal = new Float64Array(m);
    this.bound = new Float64Array(form.index.length);
    this.dual = new Float64Array(n + m);
    this.gradient = isCurved ? new Float64Array(n) : form.data.cost;
    this.low = new Float64Array(isPrecise ? n + m : 0);
    this.bent = new Float64Array(isCurved ? n : 0);
    this.unbent = new Float64Array(isCurved ? n : 0);
  }

  linearObjective(): Real {
    return this.form.data.offset + dot(this.form.data.cost, this.point.v);
  }

  /** bent = Q × unbent. */
  bend(): void {
    addSymmetric(this.bent.fill(0), 1, this.form.data.Q, this.unbent);
  }

  largestSlope(): Real {
    return maxNorm(this.gradient);
  }

  /** The part of the residuals that takes A, given the gradient. */
  multiply(): void {
    const { n, m } = this.form;
    const { colStart, rowIndex, values } = this.form.data.A;
    const { primal, dual, gradient } = this;
    const { v, y } = this.point;
    for (let i = 0; i < m; i++) {
      primal[i] = v[n + i];
      dual[n + i] = y[i];
    }
    for (let j = 0, k = 0; j < n; j++) {
      const xj = v[j];
      let sum = gradient[j];
      for (const end = colStart[j + 1]; k < end; k++) {
        const i = rowIndex[k];
        const a = values[k];
        sum -= a * y[i];
        primal[i] -= a * xj;
      }
      dual[j] = sum;
    }
  }

  /** The rest. */
  total(objective: Real): void {
    const { n, m, fixed, idle, index, sign, value } = this.form;
    const { primal, bound, dual, low } = this;
    const { v, y, s, z } = this.point;
    const hasLow = low.length > 0;
    // The duality gap is s'z plus each residual times its multiplier.
    let complementarity: Real = 0;
    let gap: Real = 0;
    let primalNorm: Real = 0;
    for (let k = 0, count = index.length; k < count; k++) {
      const j = index[k];
      let residual = sign[k] * (v[j] - value[k]) - s[k];
      if (hasLow) residual += sign[k] * low[j];
      gap += residual * z[k];
      if (Math.abs(residual) <= SLACK_ROUNDING * s[k]) residual = 0;
      bound[k] = residual;
      primalNorm = larger(primalNorm, Math.abs(residual));
      dual[j] -= sign[k] * z[k];
      complementarity += s[k] * z[k];
    }
    for (let k = index.length, count = s.length; k < count; k++) complementarity += s[k] * z[k];
    for (let f = 0, count = fixed.length; f < count; f++) dual[fixed[f]] = 0;
    for (let f = 0, count = idle.length; f < count; f++) primal[idle[f]] = 0;
    let dualNorm: Real = 0;
    let xWeight: Real = 0;
    let yWeight: Real = 0;
    for (let j = 0; j < n; j++) {
      gap += dual[j] * v[j];
      dualNorm = larger(dualNorm, Math.abs(dual[j]));
      xWeight += Math.abs(v[j]);
    }
    for (let i = 0; i < m; i++) {
      gap += dual[n + i] * v[n + i] - primal[i] * y[i];
      dualNorm = larger(dualNorm, Math.abs(dual[n + i]));
      primalNorm = larger(primalNorm, Math.abs(primal[i]));
      yWeight += Math.abs(y[i]);
    }
    this.primalNorm = primalNorm;
    this.dualNorm = dualNorm;
    this.complementarity = complementarity;
    this.mu = complementarity / larger(toReal(this.form.degree), 1);
    this.primalObjective = objective;
    this.dualObjective = objective - (complementarity + gap);
    this.xWeight = xWeight;
    this.yWeight = yWeight;
  }
}
