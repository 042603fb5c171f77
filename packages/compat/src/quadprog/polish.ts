import { type CscMatrix, verify } from "mehrotra";
import { type Point, type Scales, type StrictQP, solveActive } from "./active-rows.js";

const ROUNDS = 8;
/** What rounding can do to a sum, as a share of its terms. */
const ROUNDING = 16 * Number.EPSILON;
/** What it can do to a multiplier, which is worse conditioned. */
const NOISE = 1e-12;

/**
 * An active-set code's answer, made from an interior one: active rows hold to rounding, and the others' multipliers
 * are exactly 0. It is verified on the problem, and nothing is returned otherwise.
 */
export function polish(problem: StrictQP, start: Point): Point | undefined {
  const { A, Q, cost, rowLower, rowUpper } = problem;
  const curvature = cost.map((_, j) => Q.values[Q.rowIndex.indexOf(j, Q.colStart[j])]);
  const scales = { curvature, give: rowSums(A, (value, j) => (value * value) / curvature[j]) };
  const isOptimal = (point: Point): boolean => verify(problem, { status: "optimal", ...point }).valid;
  const holds = ({ x }: Point): boolean => slacks(problem, x).every((room, i) => room >= 0 || rowUpper[i] < Infinity);
  const exact = settle(problem, start, scales);
  if (!exact || !isOptimal(exact)) return undefined;
  if (holds(exact)) return exact;

  // Callers test inequalities with no tolerance (d3-dag throws if two tied nodes cross), so aim just inside them.
  const margins = rowSizes(A, exact.x, scales).map((size, i) => (rowUpper[i] < Infinity ? 0 : 2 * ROUNDING * size));
  const inside = settle({ ...problem, rowLower: rowLower.map((side, i) => side + margins[i]) }, exact, scales);
  return inside && holds(inside) && isOptimal(inside) ? inside : exact;
}

/** Guesses the active rows, solves them as equations and mends the guess, as OSQP's polishing does once. */
function settle(problem: StrictQP, start: Point, scales: Scales): Point | undefined {
  const { give, curvature } = scales;
  const isEquation = (i: number): boolean => problem.rowUpper[i] < Infinity;
  // What is noise is judged beside the optimum, which may be 0.
  const downhill = problem.cost.map((cost, j) => cost / curvature[j]);
  const leastReach = Math.max(reachOf(start.x, scales), Number.EPSILON * reachOf(downhill, scales));
  let active = Array.from(
    slacks(problem, start.x),
    (room, i) => give[i] > 0 && (isEquation(i) || room <= give[i] * start.duals[i]),
  );
  for (let round = 0; round < ROUNDS; round++) {
    const point = solveActive(problem, active, start, scales);
    if (!point) return undefined;
    const reach = Math.max(reachOf(point.x, scales), leastReach);
    const x = point.x.map((value, j) =>
      Math.abs(value) * Math.sqrt(curvature[j]) > Number.EPSILON * reach ? value : 0,
    );
    const sizes = rowSizes(problem.A, x, scales);
    const pull = point.duals.map((dual, i) => (Math.abs(dual) * Math.sqrt(give[i]) > NOISE * reach ? dual : 0));
    const mended = Array.from(slacks(problem, x), (room, i) =>
      active[i] ? isEquation(i) || pull[i] >= 0 : give[i] > 0 && room < -ROUNDING * sizes[i],
    );
    if (mended.every((isActive, i) => isActive === active[i])) return { x, duals: pull };
    active = mended;
  }
  return undefined;
}

function reachOf(x: Float64Array, { curvature }: Scales): number {
  return Math.sqrt(x.reduce((sum, value, j) => sum + curvature[j] * value * value, 0));
}

/** What each row's error is a share of. A row whose variables are all 0 is exact. */
function rowSizes(A: CscMatrix, x: Float64Array, scales: Scales): Float64Array {
  const reach = reachOf(x, scales);
  return rowSums(A, (value, j) => Math.abs(value * x[j])).map((sum, i) => sum && reach * Math.sqrt(scales.give[i]));
}

function slacks({ A, rowLower }: StrictQP, x: Float64Array): Float64Array {
  return rowSums(A, (value, j) => value * x[j]).map((sum, i) => sum - rowLower[i]);
}

function rowSums(A: CscMatrix, term: (value: number, column: number) => number): Float64Array {
  const sums = new Float64Array(A.rows);
  for (let j = 0; j < A.columns; j++) {
    for (let k = A.colStart[j]; k < A.colStart[j + 1]; k++) sums[A.rowIndex[k]] += term(A.values[k], j);
  }
  return sums;
}
