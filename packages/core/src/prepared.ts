import type { BoundsInput } from "./data/create-problem.js";
import type { Problem } from "./data/problem.js";
import type { Point, Solution } from "./data/solution.js";
import type { SolveOptions } from "./options.js";

/** New numbers for a prepared problem. Whatever is left out stays. */
export interface ProblemUpdate {
  readonly offset?: number;
  readonly cost?: ArrayLike<number>;
  readonly rowLower?: BoundsInput;
  readonly rowUpper?: BoundsInput;
  readonly colLower?: BoundsInput;
  readonly colUpper?: BoundsInput;
  /** In the order of `problem.A.values`. */
  readonly aValues?: ArrayLike<number>;
  /** In the order of `problem.Q.values`, which holds both triangles. */
  readonly qValues?: ArrayLike<number>;
}

export interface ResolveOptions {
  /**
   * Start from the latest optimum, or from a point that is given, and cold if that does not help. `start` in the solution
   * tells which. Default: true.
   */
  readonly warmStart?: boolean | Point;
}

/** A problem whose ordering, analysis and buffers are kept between solves. */
export interface Prepared<Options extends object = object, Result extends object = object> {
  /** As it now stands. Read it only: changes go through `update`. */
  readonly problem: Problem;
  /** Copies the values in. An invalid update changes nothing. */
  update(changes: ProblemUpdate): void;
  solve(options?: SolveOptions & ResolveOptions & Options): Solution & Result;
}
