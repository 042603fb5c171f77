import type { Curvature } from "./curvature.js";
import type { Problem } from "./data/problem.js";
import type { Point } from "./data/solution.js";

export interface StageContext {
  /** Throws once the time limit has passed. Call it now and then in long work, and let the error through. */
  checkpoint(): void;
  /** Present whenever the problem has a Q. */
  readonly curvature?: Curvature;
  /** `unitsOf` this problem, where the solver has them at hand. */
  readonly units?: Float64Array;
  /** @internal Set where no stage of a stranger's could hold on to a result. */
  readonly arrays?: (purpose: string, length: number) => Float64Array;
}

/**
 * An easier problem, and the ways back from it. The solver restores many candidates and verifies each on the
 * original data, so every method is repeatable, leaves its argument alone and returns new arrays.
 */
export interface Reduction {
  readonly problem: Problem;
  restorePoint(point: Point): Point;
  /** Row multipliers that prove infeasibility. */
  restoreFarkas(multipliers: Float64Array): Float64Array;
  /** A direction along which the objective falls without end. */
  restoreRay(direction: Float64Array): Float64Array;
  /** The inverse of `restorePoint`. Without it, re-solves start cold. */
  reducePoint?(point: Point): Point;
  /** The same reduction of a problem with the same matrices. Without it, re-solves apply the stage again. */
  reapply?(problem: Problem): Reduction;
  /** Called once nothing more will be restored. */
  dispose?(): void;
}

/** Maps a problem to an easier one. It is always given a minimisation whose bounds do not cross. */
export interface Stage {
  readonly name: string;
  /**
   * True where the result has the same rows, columns and pattern. Other stages are left out of re-solves, and of
   * the second attempt that follows an answer that fails verification.
   */
  readonly keepsPattern?: boolean;
  /**
   * True for a stage that knows of `problem.cones`; the others are left out of a problem that has any. Each member is a
   * column without bounds, in one cone and not in Q. It must stay so, and keep its value and its reduced cost.
   */
  readonly keepsCones?: boolean;
  /** Undefined where there is nothing to do. */
  apply(problem: Problem, context: StageContext): Reduction | undefined;
}
