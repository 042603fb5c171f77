import { type Int, larger, type Real } from "@mehrotra/core";
import { Tableau } from "./tableau.js";

/**
 * Conjugate gradients on (diag(diagonal) + TTᵀ) u = b. Their residual jumps about, so `answer` is the mean of the
 * iterates whose residual is least: Zhou and Walker (1994), SIAM J. Sci. Comput. 15(2).
 */
export class Krylov {
  readonly tableau: Tableau;
  readonly diagonal: Float64Array;
  /** One over the residual allowed in each row. */
  readonly importance: Float64Array;
  readonly answer: Float64Array;
  readonly residual: Float64Array;
  /** rᵀr. */
  size: Real = 0;
  private smoothSize: Real = 0;
  private readonly u: Float64Array;
  private readonly r: Float64Array;
  private readonly direction: Float64Array;

  constructor(rows: Int, columns: Int, entries: Int, operations: Int) {
    this.tableau = new Tableau(rows, columns, entries, operations);
    this.diagonal = new Float64Array(rows);
    this.importance = new Float64Array(rows);
    this.answer = new Float64Array(rows);
    this.residual = new Float64Array(rows);
    this.u = new Float64Array(rows);
    this.r = new Float64Array(rows);
    this.direction = new Float64Array(rows);
  }

  /** Takes b in `residual`, and starts from the best multiple of the last answer. Returns the error, as `step` does. */
  begin(): Real {
    const { residual, answer } = this;
    let slope: Real = 0;
    for (let k = 0; k < answer.length; k++) slope += answer[k] * residual[k];
    this.direction.set(answer);
    this.u.fill(0);
    this.r.set(residual);
    this.move(slope);
    this.smoothSize = this.size;
    return this.turn(1, 0);
  }

  /** Returns the largest residual, as a multiple of what is allowed. */
  step(): Real {
    const last = this.size;
    this.move(last);
    const share = this.smoothSize / (this.smoothSize + this.size);
    this.smoothSize = share * this.size;
    return this.turn(share, this.size / last);
  }

  private move(slope: Real): void {
    const { tableau, diagonal, direction, u, r } = this;
    const { y, image } = tableau;
    let curvature: Real = 0;
    for (let k = 0, rows = u.length; k < rows; k++) {
      y[k] = direction[k];
      image[k] = 0;
      curvature += diagonal[k] * direction[k] * direction[k];
    }
    curvature += tableau.multiply(0);
    const length = curvature > 0 ? slope / curvature : 0;
    let size: Real = 0;
    for (let k = 0, rows = u.length; k < rows; k++) {
      const left = r[k] - length * (image[k] + diagonal[k] * direction[k]);
      u[k] += length * direction[k];
      r[k] = left;
      size += left * left;
    }
    this.size = size;
  }

  private turn(share: Real, kept: Real): Real {
    const { answer, residual, importance, direction, u, r } = this;
    let error: Real = 0;
    for (let k = 0, rows = u.length; k < rows; k++) {
      const left = share * r[k] + (1 - share) * residual[k];
      direction[k] = r[k] + kept * direction[k];
      answer[k] = share * u[k] + (1 - share) * answer[k];
      residual[k] = left;
      error = larger(error, Math.abs(left) * importance[k]);
    }
    return error;
  }
}
