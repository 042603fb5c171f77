import { requireKnownKeys } from "../data/known-keys.js";
import { describe } from "../data/names.js";
import type { Problem } from "../data/problem.js";
import type { Solution } from "../data/solution.js";
import { validateProblem } from "../data/validate.js";
import { MehrotraError } from "../errors.js";
import type { ContinuousSolver, Extension } from "../extension.js";
import type { KKTBackend } from "../kkt/contract.js";
import { requireBackend } from "../kkt/delegate.js";
import { OPTION_NAMES, type SolveOptions } from "../options.js";
import type { Prepared } from "../prepared.js";
import type { Stage } from "../stage.js";
import { scaling } from "../stages/scaling.js";
import { PreparedProblem } from "./prepared.js";
import { checkOptions, refuseCones } from "./refusals.js";
import type { Stack } from "./session.js";
import { solveContinuous } from "./solve.js";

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
      return solveSpecially(stack, problem, options) ?? solveContinuous(stack, problem, options);
    },
    prepare: (problem: Problem): Prepared => new PreparedProblem(stack, problem, solveSpecially),
  };
}

/** Undefined unless an extension amends the problem or takes it over. */
function solveSpecially(stack: Stack, given: Problem, options: SolveOptions): Solution | undefined {
  checkOptions(stack, options);
  let problem = given;
  let said: object | undefined;
  for (const extension of stack.extensions) {
    const amended = extension.amend?.(problem, options);
    if (amended) [problem, said] = [amended.problem, { ...said, ...amended.result }];
  }
  const integral = solveIntegers(stack, problem, options);
  return said ? { ...(integral ?? solveContinuous(stack, problem, options)), ...said } : integral;
}

/** Undefined where every column is to be taken as continuous. */
function solveIntegers(stack: Stack, problem: Problem, options: SolveOptions): Solution | undefined {
  const first = options.relaxIntegers ? -1 : (problem.integer?.findIndex((flag) => flag !== 0) ?? -1);
  if (first < 0) return undefined;
  if (!stack.restate) refuseCones(problem);
  const { extensions } = stack;
  const taker = extensions.find((extension) => extension.solveIntegers);
  if (!taker?.solveIntegers) {
    const remedy = "Add integer() from @mehrotra/integer to the solver's extensions, or set relaxIntegers.";
    const example = describe(problem, "column", first);
    throw new MehrotraError("integer-variables", `The problem has integer variables, such as ${example}. ${remedy}`);
  }
  for (const extension of extensions) extension.check?.(problem, options);
  const continuous: ContinuousSolver = {
    solve: ({ integer: _, ...relaxed }, given, guess) => solveContinuous(stack, relaxed, given, guess),
    prepare: ({ integer: _, ...relaxed }) => new PreparedProblem(stack, relaxed, solveSpecially),
  };
  return taker.solveIntegers(problem, options, continuous);
}

function stackOf(config: SolverConfig): Stack {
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
  const curvature = extensions.find((extension) => extension.curvature)?.curvature;
  const optionNames = [...OPTION_NAMES, ...extensions.flatMap((extension) => extension.optionNames ?? [])];
  const restate = extensions.find((extension) => extension.restate)?.restate;
  return { kkt, stages, extensions, curvature, restate, optionNames };
}

function isExtension({ optionNames, curvature, amend, check, solveIntegers, finish }: Extension): boolean {
  return Boolean(optionNames ?? curvature ?? amend ?? check ?? solveIntegers ?? finish);
}
