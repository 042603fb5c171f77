// The seam for @mehrotra/cones. None of it is in the published types.
import type { Proof } from "./certificates/drop-noise.js";
import type { Problem } from "./data/problem.js";
import type { Point, Solution } from "./data/solution.js";
import type { ConePairs } from "./ipm/pairs.js";
import type { Limits } from "./solve/limits.js";
import type { Measure } from "./verify/measure.js";

/** What of a measured point the cones read and write. */
export type Measured = Pick<
  Measure,
  "value" | "multiplier" | "terms" | "amount" | "objective" | "coneGap" | "coneViolation" | "worstPrimal"
>;

/** Throws where a quadratic row is not convex. What an `earlier` form of the same pattern has worked out is kept. */
export type Restate = (problem: Problem, limits: Pick<Limits, "expired">, earlier?: ConicForm) => ConicForm;

/**
 * A problem with cones or quadratic rows, as one whose cones share no column and whose members have no bounds and no
 * part in Q. A member's reduced cost is then its multiplier, so row duals are all that a point or a proof carries.
 */
export interface ConicForm {
  readonly original: Problem;
  /** It begins with the original's rows and columns. */
  readonly problem: Problem;
  /** As `unitsOf`, but such that each cone keeps its shape in them. */
  readonly units: Float64Array;
  /** How far from right a solver may leave the duals of quadratic rows, which follow gradients. 0 without any. */
  readonly dualLeeway: number;
  /** Another problem with cones, in this form. */
  standardise(model: Problem): Problem;
  /** For a run on a problem in this form. */
  pairsOf(problem: Problem): ConePairs;

  /** Moves x into the cones. */
  enter(x: Float64Array): void;
  /** Takes the cones' multipliers out of the reduced costs, and measures the original's cones and quadratic rows. */
  measure(point: Measured): void;
  /** A proof that `find` makes on a linear stand-in for the problem, if it holds for the cones too. */
  prove(status: "infeasible" | "unbounded", find: (linear: Problem) => Proof | undefined): Proof | undefined;

  /** From the original's terms. In a proof, x or the duals are a direction. */
  lift(point: Point, coneDuals?: readonly ArrayLike<number>[], isProof?: boolean): Point;
  restore(solution: Solution): Solution;
  /** What a column, or a row counted on from the columns, stands for. Undefined for the original's own. */
  describe(at: number): string | undefined;
}
