import { maxNorm } from "../data/vectors.js";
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
  primalNorm = Number.NaN;
  dualNorm = Number.NaN;
  /** s'z, and its mean. */
  complementarity = Number.NaN;
  mu = Number.NaN;
  primalObjective = Number.NaN;
  dualObjective = Number.NaN;
  /** The 1-norms of x and y: what an error in the dual or the primal equations costs in the objective. */
  xWeight = Number.NaN;
  yWeight = Number.NaN;

  constructor(private readonly form: Form) {
    const { n, m, index, arena } = form;
    this.primal = arena.floats(m);
    this.bound = arena.floats(index.length);
    this.dual = arena.floats(n + m);
    this.gradient = arena.floats(n);
  }

  update(point: Iterate): void {
    const { n, m, A, fixed, index, sign, value, objective } = this.form;
    const { colStart, rowIndex, values } = A;
    const { primal, bound, dual, gradient } = this;
    const { v, y, s, z } = point;
    this.primalObjective = objective.evaluate(point.x, gradient);

    for (let i = 0; i < m; i++) {
      primal[i] = v[n + i];
      dual[n + i] = y[i];
    }
    let xWeight = 0;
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
      xWeight += Math.abs(xj);
    }

    // The duality gap is s'z plus each residual times its multiplier.
    let complementarity = 0;
    let gap = 0;
    let primalNorm = maxNorm(primal);
    for (let k = 0; k < index.length; k++) {
      const j = index[k];
      const residual = sign[k] * (v[j] - value[k]) - s[k];
      const size = Math.abs(residual);
      bound[k] = size > SLACK_ROUNDING * s[k] ? residual : 0;
      if (size > primalNorm && size > SLACK_ROUNDING * s[k]) primalNorm = size;
      dual[j] -= sign[k] * z[k];
      complementarity += s[k] * z[k];
      gap += residual * z[k];
    }
    for (let f = 0; f < fixed.length; f++) dual[fixed[f]] = 0;
    let dualNorm = 0;
    for (let j = 0; j < n + m; j++) {
      gap += dual[j] * v[j];
      const size = Math.abs(dual[j]);
      if (size > dualNorm) dualNorm = size;
    }
    let yWeight = 0;
    for (let i = 0; i < m; i++) {
      gap -= primal[i] * y[i];
      yWeight += Math.abs(y[i]);
    }

    this.primalNorm = primalNorm;
    this.dualNorm = dualNorm;
    this.complementarity = complementarity;
    this.mu = complementarity / Math.max(index.length, 1);
    this.dualObjective = this.primalObjective - (complementarity + gap);
    this.xWeight = xWeight;
    this.yWeight = yWeight;
  }
}
