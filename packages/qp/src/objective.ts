import { type CscMatrix, multiplyTransposed, type Objective, type Problem, type StepLengths } from "@mehrotra/core";

export class QuadraticObjective implements Objective {
  constructor(
    private readonly problem: Problem,
    Q: CscMatrix,
    private readonly timesQ = plainProduct(Q),
  ) {}

  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { cost, offset } = this.problem;
    const bend = this.timesQ(x);
    let value = offset;
    for (let j = 0; j < x.length; j++) {
      value += (cost[j] + bend[j] / 2) * x[j];
      gradient[j] = cost[j] + bend[j];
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
    const shorter = Math.min(primal, dual);
    const bend = this.timesQ(dx);
    let unequal = 0;
    let equal = 0;
    for (let j = 0; j < dualResidual.length; j++) {
      unequal += ((1 - dual) * dualResidual[j] + (j < bend.length ? (primal - dual) * bend[j] : 0)) ** 2;
      equal += ((1 - shorter) * dualResidual[j]) ** 2;
    }
    return unequal <= equal ? allowed : { primal: shorter, dual: shorter };
  }
}

function plainProduct(Q: CscMatrix): (vector: Float64Array) => Float64Array {
  const product = new Float64Array(Q.columns);
  return (vector) => {
    multiplyTransposed(Q, vector, product);
    return product;
  };
}
