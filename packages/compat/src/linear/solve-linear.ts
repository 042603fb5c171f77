import { type Problem, type Solution, solve } from "mehrotra";

/** The settings that YALPS and javascript-lp-solver share, in their units. */
export interface Limits {
  readonly precision: number;
  /** How far an integer answer may be from the bound, as a share of the bound. */
  readonly tolerance: number;
  /** Of the integer search alone. */
  readonly milliseconds: number;
  readonly maxNodes?: number;
  /** Of a problem without integers. */
  readonly maxIterations?: number;
  readonly presolve?: boolean;
}

export const DEFAULT_PRECISION = 1e-8;

/** Both libraries search to the end by default, so our own default gap would give worse answers than theirs. */
const CLOSED_GAP = 1e-9;
/** These results have no place for a conflict. */
const RELAXED = { vertex: true, relaxIntegers: true, minimalConflict: false };

/** A vertex or an integer point, as a simplex code with branch and bound gives. */
export function solveLinear(problem: Problem, limits: Limits): Solution {
  let solution = solveAsStated(problem, limits);
  if (solution.status !== "infeasible") return solution;
  // A coarse precision forgives a row that misses by less. An optimum uses all the room that it gets, so give little.
  for (let room = limits.precision; room > DEFAULT_PRECISION && room < Infinity; room /= 10) {
    const rowLower = problem.rowLower.map((side) => side - room);
    const rowUpper = problem.rowUpper.map((side) => side + room);
    const widened = solveAsStated({ ...problem, rowLower, rowUpper }, limits);
    if (!hasPoint(widened) && widened.status !== "unbounded") break;
    solution = widened;
  }
  return solution;
}

/** Whether `x` is an answer to pass on: an optimum, or the best integer point of a search that ended early. */
export function hasPoint({ status, integerFeasible }: Solution): boolean {
  return status === "optimal" || (status !== "unbounded" && integerFeasible === true);
}

export function roundTo(value: number, precision: number): number {
  const steps = Math.round(1 / precision);
  const scaled = value * steps;
  return Math.abs(scaled) < Number.MAX_SAFE_INTEGER && steps > 0 ? Math.round(scaled) / steps + 0 : value;
}

function solveAsStated(problem: Problem, limits: Limits): Solution {
  const { maxIterations, presolve } = limits;
  const { integer } = problem;
  if (!integer?.includes(1)) return solve(problem, { ...RELAXED, maxIterations, presolve });

  const searched = search(problem, limits);
  if (searched.status !== "time-limit" || searched.integerFeasible) return searched;
  // Their clocks start after the relaxation, so what it settles is settled under any time-out.
  const relaxed = solve(problem, { ...RELAXED, presolve });
  const isIntegral = relaxed.x.every((value, j) => !integer[j] || Number.isInteger(value));
  return relaxed.status === "infeasible" || (relaxed.status === "optimal" && isIntegral) ? relaxed : searched;
}

/**
 * The libraries search best first, so their first point tends to be far better than a loose tolerance promises. Ours
 * comes from a heuristic, so the tolerance ends the search only once the root node has had its turn.
 */
function search(problem: Problem, { tolerance, milliseconds, maxNodes, presolve }: Limits): Solution {
  // Our gap is a share of the objective, which may be the larger of the two by that share.
  const enough = 1 - 1 / (1 + tolerance);
  const solution = solve(problem, {
    gap: Math.max(CLOSED_GAP, enough / 100),
    timeLimit: milliseconds / 1000,
    maxNodes,
    minimalConflict: false,
    presolve,
    onIteration: tolerance > 0 ? ({ gap, nodes = 0 }): boolean => !(nodes > 1 && gap <= enough) : undefined,
  });
  const { integerFeasible, objective, bound = Number.NaN } = solution;
  const isEnough = integerFeasible && Math.abs(objective - bound) <= enough * Math.abs(objective);
  return isEnough ? { ...solution, status: "optimal" } : solution;
}
