import { type NearestResult, nearestFeasible as nearestWith, type Violation } from "@mehrotra/conflicts";
import { MehrotraError, type Problem } from "@mehrotra/core";
import {
  type AlgebraicModel,
  type Answer,
  type ConstraintRef,
  compileModel,
  isAlgebraic,
  isModel,
  type Model,
  type ModelSolution,
  modelOptions,
  nameSolution,
} from "@mehrotra/model";
import { requireObject, type Solution, type SolveOptions, solve } from "./solve.js";

interface NearestOptions<Rows> extends SolveOptions {
  /** The constraints that may be violated, each alone or with the weight of a unit of violation. Default: all, at 1. */
  readonly relax?: Iterable<Rows | readonly [Rows, number]> & object;
}

interface Violations<Member> {
  /** Largest first. */
  readonly violations: readonly (Omit<Violation, "index" | "name"> & Member)[];
}

/**
 * The point with the least weighted total of violations, and among those the one with the best objective. Bounds on
 * variables, integrality and the constraints that are not relaxed hold. The status is that of this task.
 */
export function nearestFeasible(problem: Problem, options?: NearestOptions<number | string>): Solution & NearestResult;
export function nearestFeasible(
  model: AlgebraicModel,
  options?: NearestOptions<ConstraintRef | Iterable<ConstraintRef>>,
): Answer & Violations<{ readonly member: ConstraintRef }>;
export function nearestFeasible<V extends string, C extends string = never>(
  model: Model<V, C>,
  options?: NearestOptions<NoInfer<C>>,
): ModelSolution<V, C> & Violations<{ readonly name: C }>;
export function nearestFeasible(
  input: Problem | AlgebraicModel | Model,
  options: NearestOptions<unknown> = {},
): object {
  const { relax, ...rest } = requireObject(options);
  const settings = modelOptions(rest);
  const chosen = relax === undefined ? undefined : weighted(relax);
  const run = (problem: Problem, rows: readonly unknown[]): Solution & NearestResult => {
    const solver = { solve: (stage: Problem): Solution => solve(stage, settings.of(stage)) };
    return nearestWith(solver, problem, {
      relax: chosen ? located(chosen, rows) : isAlgebraic(input) ? rows.keys() : undefined,
    });
  };
  if (isAlgebraic(input)) {
    let members: readonly ConstraintRef[] = [];
    const answer = input.solveWith((problem, constraints) => {
      members = constraints;
      return run(problem, constraints);
    });
    const { violations } = answer.compiled.solution as Solution & NearestResult;
    return {
      ...answer,
      violations: violations.map(({ index, name: _, ...found }) => ({ member: members[index], ...found })),
    };
  }
  const problem = isModel(input) ? compileModel(input) : input;
  const solution = run(problem, problem?.rowNames ?? []);
  if (!isModel(input)) return solution;
  return { ...nameSolution(problem, solution), violations: solution.violations.map(({ index: _, ...found }) => found) };
}

/** Each constraint with its weight, and families opened. */
function weighted(relax: unknown): [row: unknown, weight: number][] {
  const isList = (value: unknown): value is Iterable<unknown> =>
    Object(value) === value && Symbol.iterator in Object(value);
  if (!isList(relax)) throw new MehrotraError("invalid-option", "relax must be a list of constraints.");
  return [...relax].flatMap((item) => {
    const [rows, weight] = Array.isArray(item) && typeof item[1] === "number" ? item : [item, 1];
    return Array.from(isList(rows) ? rows : [rows], (row): [unknown, number] => [row, weight]);
  });
}

function located(chosen: readonly [unknown, number][], rows: readonly unknown[]): [number, number][] {
  const indexOf = new Map(rows.map((row, i) => [row, i]));
  return chosen.map(([row, weight]) => {
    const index = typeof row === "number" ? row : indexOf.get(row);
    if (index !== undefined) return [index, weight];
    throw new MehrotraError(
      "invalid-option",
      `relax has ${JSON.stringify(String(row))}, which is not one of the model's constraints.`,
    );
  });
}
