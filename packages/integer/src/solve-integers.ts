import {
  type ContinuousSolver,
  type Iteration,
  MehrotraError,
  type Problem,
  type Solution,
  type SolveOptions,
  type Status,
} from "@mehrotra/core";
import { present, solutionAt } from "./present.js";
import { Referee } from "./referee.js";
import type { IntegerOptions, IntegerResult } from "./result.js";
import { Incumbent } from "./search/incumbent.js";
import { Progress, Stop } from "./search/progress.js";
import { PseudoCosts } from "./search/pseudo-costs.js";
import { search } from "./search/search.js";
import { restate, type Statement } from "./statement.js";

type Options = SolveOptions & IntegerOptions;
type Result = Solution & IntegerResult;

const DEFAULT_GAP = 1e-6;
const NO_POINT = "No integer point was found.";
const LOST = "The relaxations of some nodes could not be solved.";

export function solveIntegers(
  problem: Problem,
  options: Options,
  continuous: ContinuousSolver,
  presolves: boolean,
): Result {
  if (options.textbook) {
    throw new MehrotraError(
      "integer-variables",
      "The textbook method has no integer variables. Set relaxIntegers to use it.",
    );
  }
  const { rows, columns, values } = problem.A;
  const progress = new Progress(options, problem.sense === "maximize" ? -1 : 1, rows + columns + values.length);
  const statement = restate(problem, presolves, options.tolerance);
  const result = attempt(statement, options, continuous, progress);
  if (!statement.isLinear || (result.status !== "inaccurate" && result.status !== "numerical-trouble")) return result;
  // The data is too ill-conditioned for the simplex method. Core verifies each node of a second, slower search.
  progress.objective = Infinity;
  progress.bound = -Infinity;
  const start = result.integerFeasible ? result.x : options.start;
  return attempt({ ...statement, isLinear: false }, { ...options, start }, continuous, progress);
}

/** Runs a search, and turns however it ends into a solution. */
function attempt(statement: Statement, options: Options, continuous: ContinuousSolver, progress: Progress): Result {
  const { problem, model, sense, tolerance } = statement;
  const { gap = DEFAULT_GAP, start, maxIterations, onIteration, trace, ...others } = options;
  const incumbent = new Incumbent(model, new Referee(statement, continuous, progress), gap, progress);
  let stop: Stop | undefined;
  try {
    const pseudoCosts = new PseudoCosts(model.cost.length);
    const lost = search(
      statement,
      { continuous, incumbent, progress, pseudoCosts, presolves: statement.presolves },
      start,
    );
    if (lost === "unbounded") return alongRay(statement, options, continuous, progress);
    progress.bound = Math.max(progress.bound, lost);
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    stop = error;
  }

  const { best, cutoff, prunedBound } = incumbent;
  const isClosed = progress.bound > cutoff || progress.bound === Infinity;
  const bound = Math.min(incumbent.roundUp(progress.bound), prunedBound);
  progress.bound = bound;
  progress.report();
  const end = (base: Solution, status: Status, message: string, integerFeasible: boolean): Result => ({
    ...base,
    status,
    message,
    iterations: progress.iterations,
    integerFeasible,
    bound: sense * Math.min(bound, integerFeasible ? sense * base.objective : Infinity) + 0,
    nodes: progress.nodes,
  });
  if (!best) {
    const relaxed = isClosed ? continuous.solve(problem, { ...others, timeLimit: progress.secondsLeft }) : undefined;
    if (relaxed?.status === "infeasible") return end(relaxed, "infeasible", relaxed.message, false);
    const base = continuous.solve(problem, { timeLimit: 0 });
    if (!isClosed) return end(base, stop?.status ?? "numerical-trouble", `${stop?.message ?? LOST} ${NO_POINT}`, false);
    const message = "No integer point meets the constraints. The search shows that, so there is no Farkas certificate.";
    return end(base, "infeasible", message, false);
  }

  const { solution, verified } = present(best, statement, continuous, { ...others, timeLimit: progress.secondsLeft });
  if (verified === "nothing") return end(solution, "inaccurate", "The best integer point failed verification.", false);
  const note = verified === "point" ? " Its duals could not be verified." : "";
  if (!isClosed) {
    return end(
      solution,
      stop?.status ?? "inaccurate",
      `${stop?.message ?? LOST} x is the best integer point found.${note}`,
      true,
    );
  }
  // A better objective for the same integers refutes the bound.
  const leeway = best.objective - cutoff + 10 * tolerance * Math.abs(best.objective);
  if (
    verified === "point" ||
    sense * solution.objective < bound - Math.min(leeway, 1e-6 * Math.abs(bound) + leeway / 100)
  ) {
    const status = progress.secondsLeft > 0 ? "inaccurate" : "time-limit";
    return {
      ...end(solution, status, `The integer point was verified, but not the bound.${note}`, true),
      bound: -sense * Infinity,
    };
  }
  return end(solution, "optimal", "The integer point was verified, and the search closed the gap.", true);
}

/** With rational data, a ray of the relaxation and any integer point make the problem unbounded (Meyer 1974). */
function alongRay(statement: Statement, options: Options, continuous: ContinuousSolver, progress: Progress): Result {
  const { problem, sense, model } = statement;
  const relaxed = continuous.solve(problem, progress.continuousOptions());
  progress.spend(relaxed.iterations);
  const { certificate, status } = relaxed;
  const bound = (status === "infeasible" ? sense : -sense) * Infinity;
  const nothing = { ...relaxed, integerFeasible: false, bound, nodes: 0 };
  if (status === "infeasible") return nothing;
  // A cone's ray may have an irrational slope, and then meets no other integer point.
  const isRational = !problem.cones && !problem.quadraticRows;
  if (status !== "unbounded" || !(isRational || certificate?.every((step, j) => step === 0 || !model.integer[j]))) {
    const cause =
      status === "unbounded" ? "is unbounded: give the integer variables bounds" : "has no verified optimum";
    return { ...nothing, status: "numerical-trouble", message: `The relaxation ${cause}. ${NO_POINT}` };
  }
  const { Q: _, ...linear } = problem;
  const { onIteration } = options;
  const found = solveIntegers(
    { ...linear, cost: problem.cost.map(() => 0) },
    {
      ...options,
      timeLimit: progress.secondsLeft,
      onIteration: onIteration && ((step: Iteration) => onIteration({ ...step, gap: Infinity, dualObjective: bound })),
    },
    continuous,
    statement.presolves,
  );
  if (found.status === "infeasible") return { ...found, objective: solutionAt(problem, found.x, continuous).objective };
  const { nodes, iterations, integerFeasible } = found;
  const result = { ...solutionAt(problem, found.x, continuous), iterations, integerFeasible, bound, nodes };
  if (!integerFeasible) return { ...result, status: found.status, message: found.message };
  const message = "The objective improves without end from the integer point x along the certificate.";
  return { ...result, status: "unbounded", message, certificate };
}
