import type { StepLengths } from "../curvature.js";
import type { Point } from "../data/solution.js";
import type { Direction } from "../ipm/iterate.js";
import { Position } from "../ipm/position.js";
import { Wide } from "./arithmetic.js";
import { evaluate } from "./products.js";

/**
 * Keeps v and y, and finds their residuals, in twice the working precision. Directions need only the usual: each step
 * mends the error of the last, as in iterative refinement.
 */
export class PrecisePosition extends Position {
  private readonly v = new Wide(this.point.v, this.residuals.low);
  private readonly y = new Wide(this.point.y);

  override move({ v, y, s, z }: Direction, { primal, dual }: StepLengths): void {
    const { point } = this;
    for (let j = 0; j < v.length; j++) this.v.addProduct(j, primal, 0, v[j], 0);
    for (let i = 0; i < y.length; i++) this.y.addProduct(i, dual, 0, y[i], 0);
    for (let k = 0; k < s.length; k++) {
      point.s[k] += primal * s[k];
      point.z[k] += dual * z[k];
    }
    this.update();
  }

  override evaluate(): number {
    const { m } = this.form;
    return evaluate(this.problem, this.v, Wide.zeros(m), Wide.zeros(m), this.residuals.gradient);
  }

  /** With a Q, equal lengths are always safe. */
  override steps(allowed: StepLengths): StepLengths {
    const shorter = Math.min(allowed.primal, allowed.dual);
    return this.problem.Q ? { primal: shorter, dual: shorter } : allowed;
  }

  override update(): void {
    const { residuals, v, y } = this;
    const { n } = this.form;
    const { high, low } = v.subarray(n);
    const miss = new Wide(high.map(negate), low.map(negate));
    const objective = evaluate(this.problem, v, y, miss, residuals.dual);
    residuals.primal.set(miss.high.map(negate));
    residuals.dual.set(y.high, n);
    residuals.total(objective);
  }

  /** The further digits of x and y. */
  override get digits(): Point {
    return { x: this.v.low.slice(0, this.form.n), duals: this.y.low.slice() };
  }
}

function negate(value: number): number {
  return -value;
}
