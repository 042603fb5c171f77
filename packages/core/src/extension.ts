import type { Curvature } from "./curvature.js";
import type { Problem } from "./data/problem.js";
import type { Point, Solution } from "./data/solution.js";

export interface FinishContext {
  /** True once the time limit has passed. */
  expired(): boolean;
  /** The solution moved to another point, or undefined where that point does not verify as optimal. */
  certify(point: Point): Solution | undefined;
}

/** Adds `Options` to what `solve` takes and `Result` to what it returns. */
export interface Extension<Options extends object = object, Result extends object = object> {
  readonly name: string;
  /** The keys of `Options`. An option that nobody declares is an error. */
  readonly optionNames?: readonly string[];
  /** Lets the solver take a quadratic objective. */
  readonly curvature?: Curvature;
  /** Runs before the solve, to refuse what the extension cannot do. */
  check?(problem: Problem, options: Options): void;
  /** Runs after the solve, whatever its status, on the user's own problem. */
  finish?(problem: Problem, solution: Solution, options: Options, context: FinishContext): Solution & Result;
}
