import type { ContinuousSolver, Problem, Solution, SolveOptions } from "@mehrotra/core";
import { type Candidate, Referee } from "./referee.js";
import { Progress, Stop } from "./search/progress.js";
import type { Statement } from "./statement.js";

/** After the time limit, the duals of the best point may take this many seconds. */
const GRACE = 0.25;

/**
 * The incumbent as the optimum of the problem with its integers fixed, which gives it duals and has core verify it.
 * The options of other extensions, such as ranges, apply to that problem.
 */
export function present(
  best: Candidate,
  statement: Statement,
  continuous: ContinuousSolver,
  options: SolveOptions,
): { solution: Solution; verified: "all" | "point" | "nothing" } {
  const { problem, model, unit, tolerance, isLinear } = statement;
  const progress = new Progress({ tolerance, timeLimit: (options.timeLimit ?? Infinity) + GRACE });
  const referee = new Referee(statement, continuous, progress);
  let point = best;
  try {
    const completed = best.duals || !model.integer.includes(0) ? undefined : referee.complete(best.x);
    if (completed && completed.objective <= best.objective + tolerance * Math.abs(best.objective)) point = completed;
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
  }
  const x = point.x.map((value, j) => value * unit[j]);
  const guess = { x, duals: point.duals ?? new Float64Array(problem.A.rows), coneDuals: point.coneDuals };
  const solution = continuous.solve(referee.fixedAt(x), { ...options, timeLimit: progress.secondsLeft }, guess);
  // Where core has moved the point, its tolerance may have let a big M leak.
  const holds = (): boolean =>
    solution.x.every((value, j) => value === x[j] || !model.integer[j]) &&
    (!isLinear || referee.accept(solution.x.map((value, j) => value / unit[j])) !== undefined);
  if (solution.status === "optimal" && (solution.x.every((value, j) => value === x[j]) || holds())) {
    return { solution, verified: "all" };
  }
  const held = solutionAt(problem, x, continuous, tolerance);
  return { solution: held, verified: held.status === "optimal" ? "point" : "nothing" };
}

/** Has core measure a point, by fixing every column there. The status is "optimal" if the point meets the constraints. */
export function solutionAt(
  problem: Problem,
  x: Float64Array,
  continuous: ContinuousSolver,
  tolerance?: number,
): Solution {
  const guess = { x, duals: new Float64Array(problem.A.rows) };
  return continuous.solve({ ...problem, colLower: x, colUpper: x }, { tolerance, maxIterations: 0 }, guess);
}
