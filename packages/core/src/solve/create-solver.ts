import { requireKnownKeys } from "../data/known-keys.js";
import { describe } from "../data/names.js";
import type { Problem } from "../data/problem.js";
import type { Point, Solution } from "../data/solution.js";
import { validateProblem } from "../data/validate.js";
import { MehrotraError } from "../errors.js";
import type { ContinuousSolver, Extension } from "../extension.js";
import type { KKTBackend } from "../kkt/contract.js";
import { requireBackend } from "../kkt/delegate.js";
import { checkOptionValues, OPTION_NAMES, type SolveOptions } from "../options.js";
import type { Stage } from "../stage.js";
import { scaling } from "../stages/scaling.js";
import { type Prepared, PreparedProblem, type ResolveOptions } from "./prepared.js";
import { type FullStack, requireConvex, solveOnce } from "./solve-once.js";
import { decide } from "./strategy.js";

export interface SolverConfig<Extensions extends readonly Extension[] = readonly Extension[]> {
  readonly kkt: KKTBackend;
  /** Applied in order. Default: `[scaling()]`. */
  readonly stages?: readonly Stage[];
  readonly extensions?: Extensions;
}

export interface Solver<Options extends object = object, Result extends object = object> {
  solve(problem: Problem, options?: SolveOptions & Options): Solution & Result;
  /** Keeps a copy of the problem for solving again with new numbers. Only stages that keep the pattern run. */
  prepare(problem: Problem): Prepared<Options, Result>;
}

/** A solver with the options and the results that its extensions add. */
type Extended<
  Extensions,
  Options extends object = object,
  Result extends object = object,
> = Extensions extends readonly [Extension<infer MoreOptions, infer MoreResult>, ...infer Rest]
  ? Extended<Rest, Options & MoreOptions, Result & MoreResult>
  : Solver<Options, Result>;

export function createSolver<const Extensions extends readonly Extension[] = []>(
  config: SolverConfig<Extensions>,
): Extended<Extensions>;
export function createSolver(config: SolverConfig): Solver {
  const stack = stackOf(config);
  return {
    solve(problem: Problem, options: SolveOptions = {}): Solution {
      validateProblem(problem);
      return (needsIntegers(problem, options) ? solveIntegers : solveContinuous)(stack, problem, options);
    },
    prepare(problem: Problem): Prepared {
      const prepared = new PreparedProblem(stack, problem);
      const solveRelaxed = prepared.solve.bind(prepared);
      prepared.solve = (options: SolveOptions & ResolveOptions = {}): Solution => {
        if (!needsIntegers(prepared.problem, options)) return solveRelaxed(options);
        const { warmStart: _, ...rest } = options ?? {};
        return solveIntegers(stack, prepared.problem, rest);
      };
      return prepared;
    },
  };
}

function solveContinuous(stack: FullStack, problem: Problem, options: SolveOptions, guess?: Point): Solution {
  return solveOnce(stack, problem, options, (session) => {
    requireConvex(session);
    return guess && session.offer(guess) ? { status: "optimal" } : decide(session);
  });
}

function needsIntegers({ integer }: Problem, options: SolveOptions): boolean {
  return !options?.relaxIntegers && integer !== undefined && integer.some((flag) => flag !== 0);
}

function solveIntegers(stack: FullStack, problem: Problem, options: SolveOptions): Solution {
  const { extensions } = stack;
  const known = [...OPTION_NAMES, ...extensions.flatMap((extension) => extension.optionNames ?? [])];
  requireKnownKeys(options, known, "invalid-option", "option");
  checkOptionValues(options);
  const taker = extensions.find((extension) => extension.solveIntegers);
  if (!taker?.solveIntegers) {
    const first = describe(problem, "column", problem.integer?.findIndex((flag) => flag !== 0) ?? 0);
    const remedy = "Add integer() from @mehrotra/integer to the solver's extensions, or set relaxIntegers.";
    throw new MehrotraError("integer-variables", `The problem has integer variables, such as ${first}. ${remedy}`);
  }
  for (const extension of extensions) extension.check?.(problem, options);
  const continuous: ContinuousSolver = {
    solve: ({ integer: _, ...relaxed }, given, guess) => solveContinuous(stack, relaxed, given, guess),
    prepare: ({ integer: _, ...relaxed }) => new PreparedProblem(stack, relaxed),
  };
  return taker.solveIntegers(problem, options, continuous);
}

function stackOf(config: SolverConfig): FullStack {
  requireKnownKeys(config, ["kkt", "stages", "extensions"], "invalid-option", "option");
  const { kkt, stages = [scaling()], extensions = [] } = config;
  requireBackend(kkt);
  for (const [name, plugins] of Object.entries({ stages, extensions })) {
    if (Array.isArray(plugins) && plugins.every((plugin) => typeof plugin === "object" && plugin !== null)) continue;
    throw new MehrotraError(
      "invalid-option",
      `${name} must be an array of plugins. Call each factory, as in scaling().`,
    );
  }
  const notAStage = stages.find((stage) => typeof stage.apply !== "function");
  if (notAStage) {
    const message = `"${notAStage.name}" is not a stage, as it has no apply method. An extension goes in extensions.`;
    throw new MehrotraError("invalid-option", message);
  }
  const misplaced = extensions.find((extension) => "apply" in extension && !isExtension(extension));
  if (misplaced) throw new MehrotraError("invalid-option", `"${misplaced.name}" is a stage, so it goes in stages.`);
  return { kkt, stages, extensions, curvature: extensions.find((extension) => extension.curvature)?.curvature };
}

function isExtension({ optionNames, curvature, check, solveIntegers, finish }: Extension): boolean {
  return Boolean(optionNames ?? curvature ?? check ?? solveIntegers ?? finish);
}
