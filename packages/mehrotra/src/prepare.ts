import { type KKTBackend, MehrotraError, type Problem } from "@mehrotra/core";
import {
  type AlgebraicModel,
  type Answer,
  ChangingModel,
  isAlgebraic,
  isModel,
  type Model,
  type ModelAddition,
  type ModelRemoval,
  type ModelSolution,
  type ModelUpdate,
  modelOptions,
  nameSolution,
  resolver,
} from "@mehrotra/model";
import { defaultStack, type Prepared, requireObject, type Solution, type SolveOptions } from "./solve.js";
import { startInOrder } from "./start-by-name.js";

interface PrepareOptions {
  readonly kkt?: KKTBackend;
}

interface ResolveOptions extends Omit<SolveOptions, "kkt" | "presolve"> {
  /** Start from the latest optimum, and cold if that does not help. Default: true. */
  readonly warmStart?: boolean;
}

/** Solves an algebraic model as it then stands. Changes are made to the model itself. */
export interface PreparedAlgebra {
  solve(options?: ResolveOptions): Answer;
}

/** A copy of a plain-data model, to change by name. A change that is not valid changes nothing. */
export interface PreparedModel<V extends string = string, C extends string = string> {
  update(changes: ModelUpdate<V, C>): void;
  /** Returns the same object, with the new names in its type. */
  add<NewV extends string = never, NewC extends string = never>(
    addition: ModelAddition<V, NewV, NewC>,
  ): PreparedModel<V | NewV, C | NewC>;
  remove(removal: ModelRemoval<V, C>): void;
  solve(options?: ResolveOptions): ModelSolution<V, C>;
}

/** Keeps the ordering, the analysis, the buffers and the latest optimum, for solving again after a change. */
export function prepare(problem: Problem, options?: PrepareOptions): Prepared;
export function prepare(model: AlgebraicModel, options?: PrepareOptions): PreparedAlgebra;
export function prepare<V extends string, C extends string = never>(
  model: Model<V, C>,
  options?: PrepareOptions,
): PreparedModel<V, C>;
// An argument of type `any` takes the first overload, and `ReturnType` the last. Both must mean a Problem.
export function prepare(problem: Problem, options?: PrepareOptions): Prepared;
export function prepare(input: Problem | AlgebraicModel | Model, options: PrepareOptions = {}): object {
  const { kkt, ...rest } = requireObject(options);
  const [stray] = Object.keys(rest);
  if (stray !== undefined) {
    throw new MehrotraError(
      "invalid-option",
      `prepare takes only kkt. Pass ${JSON.stringify(stray)} to its solve method.`,
    );
  }
  const stack = defaultStack(kkt, false, [], true);
  if (!isModel(input)) return stack.prepare(input as Problem);
  const resolve = resolver(stack.prepare);
  const runWith = (given: ResolveOptions = {}): ((problem: Problem) => Solution) => {
    const settings = modelOptions(requireObject(given));
    return (problem) =>
      resolve(problem, { ...settings.of(problem), start: given.start && startInOrder(problem, given.start) });
  };
  if (isAlgebraic(input)) return { solve: (given) => input.solveWith(runWith(given)) } satisfies PreparedAlgebra;
  const model = new ChangingModel(input);
  const prepared: PreparedModel = {
    update: (changes) => model.update(changes),
    add(addition) {
      model.add(addition);
      return prepared;
    },
    remove: (removal) => model.remove(removal),
    solve: (given) => nameSolution(model.problem, runWith(given)(model.problem)),
  };
  return prepared;
}
