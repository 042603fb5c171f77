import type { Restate } from "./conic.js";
import type { Curvature } from "./curvature.js";
import type { Problem } from "./data/problem.js";
import type { Point, Solution } from "./data/solution.js";
import type { SolveOptions } from "./options.js";
import type { Prepared } from "./prepared.js";

export interface FinishContext {
  /** True once the time limit has passed. */
  expired(): boolean;
  /** `unitsOf` the problem. */
  readonly units?: Float64Array;
  /** The solution moved to another point, or undefined where that point does not verify as optimal. */
  certify(point: Point): Solution | undefined;
}

/** The rest of the stack. It takes every column as continuous. */
export interface ContinuousSolver {
  /** A `guess` that verifies as optimal is the answer, with no iteration. */
  solve(problem: Problem, options: SolveOptions, guess?: Point & Pick<Solution, "coneDuals">): Solution;
  prepare(problem: Problem): Prepared;
}

/** Adds `Options` to what `solve` takes and `Result` to what it returns. */
export interface Extension<Options extends object = object, Result extends object = object> {
  readonly name: string;
  /** The keys of `Options`. An option that nobody declares is an error. */
  readonly optionNames?: readonly string[];
  /** Lets the solver take a quadratic objective. */
  readonly curvature?: Curvature;
  /** @internal Lets the solver take cones and quadratic rows. */
  readonly restate?: Restate;
  /** Runs first, to give a problem with the same rows and columns to solve instead, and what to say of it. */
  amend?(problem: Problem, options: Options): { readonly problem: Problem; readonly result: Result } | undefined;
  /** Runs before the solve, to refuse what the extension cannot do. */
  check?(problem: Problem, options: Options): void;
  /** Takes the place of the solve, and of every `finish`, where a column is integer and `relaxIntegers` is not set. */
  solveIntegers?(problem: Problem, options: SolveOptions & Options, continuous: ContinuousSolver): Solution & Result;
  /** Runs after the solve, whatever its status, on the user's own problem. */
  finish?(problem: Problem, solution: Solution, options: Options, context: FinishContext): Solution & Result;
}
