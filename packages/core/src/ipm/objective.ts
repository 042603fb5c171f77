import type { Objective, StepLengths } from "../curvature.js";
import type { Problem } from "../data/problem.js";
import { dot } from "../data/vectors.js";

export class LinearObjective implements Objective {
  constructor(private readonly problem: Problem) {}

  evaluate(x: Float64Array, gradient: Float64Array): number {
    gradient.set(this.problem.cost);
    return this.problem.offset + dot(this.problem.cost, x);
  }

  /** The dual residual does not depend on x, so each side goes as far as it can. */
  steps(allowed: StepLengths): StepLengths {
    return allowed;
  }
}
