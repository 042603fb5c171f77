import { type CscMatrix, multiplyTransposed, type Objective, type Problem, type StepLengths } from "@mehrotra/core";

export class QuadraticObjective implements Objective {
  private readonly bend: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly Q: CscMatrix,
  ) {
    this.bend = new Float64Array(Q.columns);
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { cost, offset } = this.problem;
    multiplyTransposed(this.Q, x, gradient);
    let value = offset;
    for (let j = 0; j < x.length; j++) {
      value += (cost[j] + gradient[j] / 2) * x[j];
      gradient[j] += cost[j];
    }
    return value;
  }

  /**
   * Unequal lengths add (αp - αd) QΔx to the dual residual. They are kept when the residual still ends up no larger
   * than after the shorter step on both sides.
   */
  steps(allowed: StepLengths, dx: Float64Array, dualResidual: Float64Array): StepLengths {
    const { primal, dual } = allowed;
    if (primal === dual) return allowed;
    const { bend } = this;
    const shorter = Math.min(primal, dual);
    multiplyTransposed(this.Q, dx, bend);
    let unequal = 0;
    let equal = 0;
    for (let j = 0; j < dualResidual.length; j++) {
      unequal += ((1 - dual) * dualResidual[j] + (j < bend.length ? (primal - dual) * bend[j] : 0)) ** 2;
      equal += ((1 - shorter) * dualResidual[j]) ** 2;
    }
    return unequal <= equal ? allowed : { primal: shorter, dual: shorter };
  }
}
