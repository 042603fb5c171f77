import { cones } from "@mehrotra/cones";
import { type ConflictOptions, type ConflictResult, withConflicts } from "@mehrotra/conflicts";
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
import {
  type AlgebraicModel,
  type Answer,
  compileInTime,
  isAlgebraic,
  isModel,
  type Model,
  type ModelSolution,
  modelOptions,
  nameSolution,
} from "@mehrotra/model";
import { presolve } from "@mehrotra/presolve";
import { type QuadraticOptions, type QuadraticResult, quadratic } from "@mehrotra/qp";
import { automatic } from "./automatic.js";
import { type Start, startInOrder } from "./start-by-name.js";

export interface SolveOptions
  extends CoreOptions,
    CrossoverOptions,
    QuadraticOptions,
    ConflictOptions,
    Omit<IntegerOptions, "start"> {
  /** Where an integer search begins. Only the integers are read, and any may be left out. */
  readonly start?: Start;
  /** Called after each iteration, or now and then in an integer search. Returning `false` ends the solve. */
  readonly onIteration?: (iteration: SearchIteration) => unknown;
  /** Default: `automatic()`. */
  readonly kkt?: KKTBackend;
  /** Default: true. */
  readonly presolve?: boolean;
}

export type Solution = CoreSolution & CrossoverResult & QuadraticResult & IntegerResult & ConflictResult;

/** What `prepare` returns. A stack of your own gives its extensions' options and results as arguments. */
export type Prepared<
  Options extends object = CrossoverOptions & QuadraticOptions & IntegerOptions & ConflictOptions,
  Result extends object = CrossoverResult & QuadraticResult & IntegerResult & ConflictResult,
> = CorePrepared<Options, Result>;

const OWN_OPTIONS = ["kkt", "presolve"];
/** A solver holds no state, and composing one takes as long as a few iterations of a small problem. */
let usual: ReturnType<typeof defaultStack> | undefined;

/** Solves a problem in matrix form, or a model by name, with the default stack. A linear model gets a vertex. */
export function solve(problem: Problem, options?: SolveOptions): Solution;
export function solve(model: AlgebraicModel, options?: SolveOptions): Answer;
export function solve<V extends string, C extends string = never>(
  model: Model<V, C>,
  options?: SolveOptions,
): ModelSolution<V, C>;
export function solve(
  input: Problem | AlgebraicModel | Model,
  options: SolveOptions = {},
): Solution | Answer | ModelSolution {
  const { kkt, presolve: usePresolve = true, start, ...rest } = requireObject(options);
  if (typeof usePresolve !== "boolean") throw new MehrotraError("invalid-option", "presolve must be true or false.");
  usual ??= defaultStack(undefined, true, OWN_OPTIONS);
  const solver = kkt === undefined && usePresolve ? usual : defaultStack(kkt, usePresolve, OWN_OPTIONS);
  const run = (problem: Problem, given: typeof rest): Solution =>
    solver.solve(problem, start === undefined ? given : { ...given, start: startInOrder(problem, start) });
  if (!isModel(input)) return run(input as Problem, rest);
  const settings = modelOptions(rest);
  if (isAlgebraic(input)) return input.solveWith((problem) => run(problem, settings.of(problem)));
  const problem = compileInTime(input, settings.expired);
  return problem ? nameSolution(problem, run(problem, settings.of(problem))) : notCompiled();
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

/** `optionNames` are those that the caller has dealt with, so that the error for an unknown option lists them too. */
export function defaultStack(
  kkt: KKTBackend = automatic(),
  usePresolve: boolean,
  optionNames: readonly string[],
  presolvesIntegers = usePresolve,
): Solver<
  CrossoverOptions & QuadraticOptions & IntegerOptions & ConflictOptions,
  CrossoverResult & QuadraticResult & IntegerResult & ConflictResult
> {
  const stages = usePresolve ? [scaling(), presolve()] : [scaling()];
  const solver = createSolver({
    kkt,
    stages,
    extensions: [
      quadratic(),
      cones(),
      crossover(),
      integer({ presolve: presolvesIntegers }),
      { name: "default stack", optionNames: [...optionNames, "minimalConflict"] },
    ],
  });
  return withConflicts(solver);
}

export function requireObject<Options>(options: Options): Options {
  if (typeof options === "object" && options !== null) return options;
  throw new MehrotraError("invalid-option", `The options must be an object, but are ${String(options)}.`);
}
