// The benchmark's own judgement of an answer. It shares no arithmetic with any solver, ours included.
import type { Cone, CscMatrix, Problem } from "mehrotra";
import { type Answer, forEachEntry } from "../solvers/solver.js";

const TOLERANCE = 1e-6;

export interface Expected {
  readonly status: string;
  readonly objective?: number;
  /** The relative error of `objective`, where it is known to fewer digits than the check asks. */
  readonly tolerance?: number;
  /** Whether the answer is that with the integer columns, rather than of the relaxation. */
  readonly integer?: boolean;
}

/** Why the answer is not right, or undefined where it is. */
export function faultOf(problem: Problem, answer: Answer, expected: Expected | undefined): string | undefined {
  const { status, x } = answer;
  if (!["optimal", "infeasible", "unbounded"].includes(status)) return status;
  if (!expected) return "unproven";
  if (status !== expected.status) return `wrongly ${status}`;
  if (status !== "optimal") return undefined;
  if (!x || !isFeasible(problem, x)) return "infeasible point";
  if (x.some((value, j) => problem.integer?.[j] && Math.abs(value - Math.round(value)) > TOLERANCE))
    return "fractional point";
  const { objective = Number.NaN, tolerance = 0 } = expected;
  const error = Math.abs(objectiveOf(problem, x) - objective);
  return error <= Math.max(TOLERANCE, tolerance) * Math.max(Math.abs(objective), 1) ? undefined : "wrong objective";
}

/** The optimum, where the multipliers of one of the answers prove it by weak duality. */
export function provenOptimum(problem: Problem, answers: readonly Answer[]): Expected | undefined {
  let best: { gap: number; objective: number } | undefined;
  for (const { status, x, duals } of answers) {
    if (status !== "optimal" || !x || !duals || !isFeasible(problem, x)) continue;
    const objective = objectiveOf(problem, x);
    const gap = dualityGap(problem, x, duals) / Math.max(1, Math.abs(objective));
    if (gap <= (best?.gap ?? TOLERANCE)) best = { gap, objective };
  }
  return best && { status: "optimal", objective: best.objective };
}

function isFeasible({ A, rowLower, rowUpper, colLower, colUpper, cones = [] }: Problem, x: Float64Array): boolean {
  const within = (lower: number, value: number, upper: number, size: number): boolean =>
    Math.max(lower - value, value - upper) <= TOLERANCE * (1 + Math.max(size, Math.abs(value)));
  if (x.length !== A.columns || !x.every(Number.isFinite)) return false;
  const { sums, sizes } = product(A, x);
  return (
    x.every((value, j) => within(colLower[j], value, colUpper[j], 0)) &&
    sums.every((activity, i) => within(rowLower[i], activity, rowUpper[i], sizes[i])) &&
    cones.every((cone) => within(...sidesOf(cone, x), Infinity, 0))
  );
}

/** The two sides of length ≤ radius. A rotated cone is turned by 45° to give them. */
function sidesOf({ kind, members }: Cone, x: Float64Array): [length: number, radius: number] {
  const values = Array.from(members, (j) => x[j]);
  const [u, v] = values;
  if (kind === "rotated") values.splice(0, 2, (u + v) / Math.SQRT2, (u - v) / Math.SQRT2);
  return [values.slice(1).reduce((length, value) => Math.hypot(length, value), 0), values[0]];
}

function objectiveOf({ offset, cost, Q }: Problem, x: Float64Array): number {
  const curvature = Q && product(Q, x).sums;
  return x.reduce((sum, value, j) => sum + value * (cost[j] + (curvature?.[j] ?? 0) / 2), offset);
}

/** The sum of each multiplier times the distance to its bound. Infinite where a multiplier has no bound to lean on. */
function dualityGap(problem: Problem, x: Float64Array, duals: Float64Array): number {
  const { A, Q, cost, rowLower, rowUpper, colLower, colUpper } = problem;
  const share = (multiplier: number, size: number, lower: number, value: number, upper: number): number => {
    const bound = multiplier > 0 ? lower : upper;
    if (Number.isFinite(bound)) return Math.abs(multiplier * (value - bound));
    return Math.abs(multiplier) <= TOLERANCE * (1 + size) ? Math.abs(multiplier * value) : Infinity;
  };
  const prices = product(A, duals, true);
  const curvature = Q && product(Q, x);
  let gap = 0;
  product(A, x).sums.forEach((activity, i) => {
    gap += share(duals[i], 0, rowLower[i], activity, rowUpper[i]);
  });
  x.forEach((value, j) => {
    const reducedCost = cost[j] + (curvature?.sums[j] ?? 0) - prices.sums[j];
    const size = Math.max(Math.abs(cost[j]), curvature?.sizes[j] ?? 0, prices.sizes[j]);
    gap += share(reducedCost, size, colLower[j], value, colUpper[j]);
  });
  return gap;
}

/** The product with a vector, and the largest term of each of its sums. */
function product(matrix: CscMatrix, vector: Float64Array, transposed = false): Record<"sums" | "sizes", Float64Array> {
  const sums = new Float64Array(transposed ? matrix.columns : matrix.rows);
  const sizes = sums.slice();
  forEachEntry(matrix, (row, column, value) => {
    const at = transposed ? column : row;
    const term = value * vector[transposed ? row : column];
    sums[at] += term;
    sizes[at] = Math.max(sizes[at], Math.abs(term));
  });
  return { sums, sizes };
}
