import { MehrotraError, type Problem, type Solution, type SolveOptions, validateProblem } from "@mehrotra/core";
import { elastic, type Stretch } from "./elastic.js";

export interface NearestOptions<Row = number> {
  /** The constraints that may be violated, each alone or with the weight of a unit of violation. Default: all, at 1. */
  readonly relax?: Iterable<Row | readonly [Row, number]>;
}

export interface Violation {
  /** Of the row. */
  readonly index: number;
  readonly name?: string;
  readonly side: "lower" | "upper";
  readonly bound: number;
  /** How far the row lies beyond that bound. */
  readonly amount: number;
}

export interface NearestResult {
  /** Largest first. Empty where no point was found. */
  readonly violations: readonly Violation[];
}

/** A violation below this share of its row's terms is the rounding of their sum. */
const ROUNDING = 4 * Number.EPSILON;
/** A reduced cost above this share of its weight is no rounding error. */
const SURE_SHARE = 1e-3;

/**
 * The point with the least weighted total of violations, and among those the one with the best objective. Bounds on
 * columns, cones, integrality and the other rows hold. The status is that of this task, not of the problem.
 */
export function nearestFeasible<Options extends object, Result extends object>(
  solver: { solve(problem: Problem, options?: SolveOptions & Options): Solution & Result },
  problem: Problem,
  given?: SolveOptions & Options & NearestOptions,
): Solution & Result & NearestResult {
  validateProblem(problem);
  const started = performance.now();
  const options = { ...given, relax: undefined } as unknown as SolveOptions & Options;
  const { rows, columns } = problem.A;
  const stretches = stretchesOf(problem, given?.relax ?? problem.rowLower.keys());
  const stretched = elastic(problem, stretches);
  const cost = stretched.cost.map((_, j) => stretches[j - columns]?.weight ?? 0);
  const least = solver.solve({ ...stretched, sense: "minimize", offset: 0, cost, Q: undefined }, options);
  if (least.status !== "optimal")
    return { ...narrowed(problem, least, stretches), objective: Number.NaN, violations: [] };

  // What costs more than it saves is 0 at every least point. Left open, an interior optimum would spread dust over it.
  const isShut = (j: number): boolean =>
    !problem.integer && j >= columns && least.x[j] === 0 && least.reducedCosts[j] > SURE_SHARE * cost[j];
  const colUpper = stretched.colUpper.map((bound, j) => (isShut(j) ? 0 : bound));
  const { timeLimit = Infinity } = options;
  const best = solver.solve(
    { ...stretched, colUpper, rowUpper: stretched.rowUpper.with(rows, Math.max(least.objective, 0)) },
    { ...options, timeLimit: Math.max(0, timeLimit - (performance.now() - started) / 1000) },
  );
  const iterations = least.iterations + best.iterations;
  const violations = violationsAt(problem, stretches, best.x);
  const count = `${violations.length} violation${violations.length === 1 ? "" : "s"}`;
  const message = `The point has the least violation, and the best objective that allows: ${count}.`;
  if (best.status === "infeasible") {
    // The first solve found a point, so this can only be its rounding.
    const doubt = "The point has the least violation, but the best objective that allows could not be verified.";
    const found = violationsAt(problem, stretches, least.x);
    return {
      ...narrowed(problem, least, stretches),
      status: "inaccurate",
      message: doubt,
      objective: Number.NaN,
      iterations,
      violations: found,
    };
  }
  return {
    ...narrowed(problem, best, stretches),
    ...(best.status === "optimal" && { message }),
    iterations,
    violations,
  };
}

function stretchesOf(problem: Problem, relax: Iterable<number | readonly [number, number]>): Stretch[] {
  const refuse = (fault: string): never => {
    throw new MehrotraError("invalid-option", `relax ${fault}.`);
  };
  if (typeof relax !== "object" || !(Symbol.iterator in relax)) refuse("must be a list");
  const weights = new Map(
    Array.from(relax, (item) => (Array.isArray(item) ? (item as [number, number]) : [item as number, 1])),
  );
  return [...weights].flatMap(([row, weight]) => {
    if (typeof row !== "number" || problem.rowLower[row] === undefined)
      refuse(`has ${String(row)}, which is not the index of a row`);
    if (!(typeof weight === "number" && weight > 0 && weight < Infinity))
      refuse(`has the weight ${String(weight)}, which is not a number above 0`);
    const sides = (["lower", "upper"] as const).filter((side) => Number.isFinite(boundOf(problem, row, side)));
    return sides.map((side) => ({ row, side, weight }));
  });
}

function violationsAt(problem: Problem, stretches: readonly Stretch[], x: Float64Array): Violation[] {
  const { rows, columns, colStart, rowIndex, values } = problem.A;
  const terms = new Float64Array(rows);
  for (let j = 0; j < columns; j++) {
    for (let k = colStart[j]; k < colStart[j + 1]; k++) terms[rowIndex[k]] += Math.abs(values[k] * x[j]);
  }
  const violations = stretches.flatMap(({ row, side }, k) => {
    const [amount, name] = [x[columns + k], problem.rowNames?.[row]];
    if (!(amount > ROUNDING * terms[row])) return [];
    return { index: row, ...(name !== undefined && { name }), side, bound: boundOf(problem, row, side), amount };
  });
  return violations.sort((a, b) => b.amount - a.amount);
}

function boundOf({ rowLower, rowUpper }: Problem, row: number, side: "lower" | "upper"): number {
  return (side === "lower" ? rowLower : rowUpper)[row];
}

/** A solution of the elastic problem in the problem's own rows and columns. A basis and its ranges do not carry over. */
function narrowed<Result extends Solution>(problem: Problem, solution: Result, stretches: readonly Stretch[]): Result {
  const { rows, columns } = problem.A;
  const { basis, sensitivity, ...rest } = solution as Result & { basis?: unknown; sensitivity?: unknown };
  const { status, x, certificate } = solution;
  const rowActivity = solution.rowActivity.slice(0, rows);
  for (const [k, { row, side }] of stretches.entries())
    rowActivity[row] += (side === "lower" ? -1 : 1) * x[columns + k];
  return {
    ...(rest as Result),
    x: x.slice(0, columns),
    reducedCosts: solution.reducedCosts.slice(0, columns),
    duals: solution.duals.slice(0, rows),
    rowActivity,
    ...(certificate && { certificate: certificate.slice(0, status === "infeasible" ? rows : columns) }),
  };
}
