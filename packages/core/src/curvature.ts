import type { CscMatrix } from "./data/csc.js";
import type { Problem } from "./data/problem.js";

export interface StepLengths {
  readonly primal: number;
  readonly dual: number;
}

/** All that the predictor–corrector knows of the objective. */
export interface Objective {
  /** Writes the gradient at x and returns the value, offset included. The dual objective follows from the two. */
  evaluate(x: Float64Array, gradient: Float64Array): number;
  /** The lengths to take along a direction, given those that the bounds allow. */
  steps(allowed: StepLengths, dx: Float64Array, dualResidual: Float64Array): StepLengths;
}

/** What an extension brings so that the solver can take a Q. Each member is given a minimisation. */
export interface Curvature {
  /** Throws unless Q is positive semidefinite. */
  requireConvex(problem: Problem, Q: CscMatrix, context: { checkpoint(): void }): void;
  /** `timesQ` is a quick product with Q, whose result holds until its next call. */
  objective(problem: Problem, Q: CscMatrix, timesQ?: (vector: Float64Array) => Float64Array): Objective;
  /** Raises each column's norm to that of Q under the column scales so far. */
  widenNorms(Q: CscMatrix, colScale: Float64Array, norms: Float64Array): void;
  /** Q after the substitution x = diag(colScale) x̂. */
  scale(Q: CscMatrix, colScale: Float64Array): CscMatrix;
  /** A with further rows that must vanish along a direction for the objective to fall without end. */
  rayConstraints(A: CscMatrix, Q: CscMatrix): CscMatrix;
}
