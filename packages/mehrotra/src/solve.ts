import { cones } from "@mehrotra/cones";
import {
  type SolveOptions as CoreOptions,
  type Prepared as CorePrepared,
  type Solution as CoreSolution,
  createSolver,
  type KKTBackend,
  MehrotraError,
  type Problem,
  type Solver,
  scaling,
} from "@mehrotra/core";
import { type CrossoverOptions, type CrossoverResult, crossover } from "@mehrotra/crossover";
import { type IntegerOptions, type IntegerResult, integer, type SearchIteration } from "@mehrotra/integer";
import { compileInTime, isModel, type Model, type ModelSolution, nameSolution } from "@mehrotra/model";
import { presolve } from "@mehrotra/presolve";
import { type QuadraticOptions, type QuadraticResult, quadratic } from "@mehrotra/qp";
import { automatic } from "./automatic.js";
import { type Start, startInOrder } from "./start-by-name.js";

export interface SolveOptions extends CoreOptions, CrossoverOptions, QuadraticOptions, Omit<IntegerOptions, "start"> {
  /** Where an integer search begins. Only the integers are read, and any may be left out. */
  readonly start?: Start;
  /** Called after each iteration, or now and then in an integer search. Returning `false` ends the solve. */
  readonly onIteration?: (iteration: SearchIteration) => unknown;
  /** Default: `automatic()`. */
  readonly kkt?: KKTBackend;
  /** Default: true. */
  readonly presolve?: boolean;
}

export type Solution = CoreSolution & CrossoverResult & QuadraticResult & IntegerResult;

/** What `prepare` returns. A stack of your own gives its extensions' options and results as arguments. */
export type Prepared<
  Options extends object = CrossoverOptions & QuadraticOptions & IntegerOptions,
  Result extends object = CrossoverResult & QuadraticResult & IntegerResult,
> = CorePrepared<Options, Result>;

/** Solves a problem in matrix form, or a model by name, with the default stack. A linear model gets a vertex. */
export function solve(problem: Problem, options?: SolveOptions): Solution;
export function solve<V extends string, C extends string = never>(
  model: Model<V, C>,
  options?: SolveOptions,
): ModelSolution<V, C>;
export function solve(input: Problem | Model, options: SolveOptions = {}): Solution | ModelSolution {
  const { kkt, presolve: usePresolve = true, start, ...rest } = requireObject(options);
  if (typeof usePresolve !== "boolean") throw new MehrotraError("invalid-option", "presolve must be true or false.");
  const solver = defaultStack(kkt, usePresolve, ["kkt", "presolve"]);
  const run = (problem: Problem, given: typeof rest): Solution =>
    solver.solve(problem, start === undefined ? given : { ...given, start: startInOrder(problem, start) });
  if (!isModel(input)) return run(input, rest);
  const started = performance.now();
  const seconds = (): number => (performance.now() - started) / 1000;
  // A limit that is not valid is left for the solver to refuse.
  const limit = typeof rest.timeLimit === "number" && rest.timeLimit >= 0 ? rest.timeLimit : undefined;
  const problem = compileInTime(input, () => seconds() >= (limit ?? Infinity));
  if (!problem) return notCompiled();
  if (limit !== undefined) rest.timeLimit = Math.max(0, limit - seconds());
  // People read a model's answer, and the middle of a tie looks wrong to them. docs/vertices.md weighs the cost.
  const linear = !(problem.Q || problem.cones || problem.quadraticRows);
  const wantsVertex = rest.vertex === undefined && linear && !rest.textbook && (!problem.integer || rest.relaxIntegers);
  return nameSolution(problem, run(problem, wantsVertex ? { ...rest, vertex: true } : rest));
}

/** With no matrices there is no point to give. */
function notCompiled(): ModelSolution {
  return {
    status: "time-limit",
    message: "The time limit was reached while the model was being compiled, so there are no values.",
    objective: Number.NaN,
    values: {},
    reducedCosts: {},
    duals: {},
    activity: {},
    slack: {},
    accuracy: { primal: Infinity, dual: Infinity, gap: Infinity },
    iterations: 0,
    backend: { name: "none", reason: "nothing was factorised" },
    start: "cold",
  };
}

/** Keeps a problem's ordering, analysis and buffers, for solving it again with new numbers. */
export function prepare(problem: Problem, options: { readonly kkt?: KKTBackend } = {}): Prepared {
  const { kkt, ...rest } = requireObject(options);
  const [stray] = Object.keys(rest);
  if (stray !== undefined) {
    throw new MehrotraError(
      "invalid-option",
      `prepare takes only kkt. Pass ${JSON.stringify(stray)} to its solve method.`,
    );
  }
  return defaultStack(kkt, false, [], true).prepare(problem);
}

/** `optionNames` are those that the caller has dealt with, so that the error for an unknown option lists them too. */
function defaultStack(
  kkt: KKTBackend = automatic(),
  usePresolve: boolean,
  optionNames: readonly string[],
  presolvesIntegers = usePresolve,
): Solver<CrossoverOptions & QuadraticOptions & IntegerOptions, CrossoverResult & QuadraticResult & IntegerResult> {
  const stages = usePresolve ? [scaling(), presolve()] : [scaling()];
  return createSolver({
    kkt,
    stages,
    extensions: [
      quadratic(),
      cones(),
      crossover(),
      integer({ presolve: presolvesIntegers }),
      { name: "default stack", optionNames },
    ],
  });
}

function requireObject<Options>(options: Options): Options {
  if (typeof options === "object" && options !== null) return options;
  throw new MehrotraError("invalid-option", `The options must be an object, but are ${String(options)}.`);
}
