import type { Solution } from "mehrotra";
import { dot, type Interval, type Planted } from "./planted.js";

const TOLERANCE = 1e-6;

export interface Outcome {
  readonly verdict: "right" | "undecided" | "false";
  readonly detail: string;
}

/** Compares an answer with the planted truth, using none of the library's own checks. */
export function judge(planted: Planted, solution: Solution): Outcome {
  const { status, message } = solution;
  if (status !== "optimal" && status !== "infeasible" && status !== "unbounded") {
    return { verdict: "undecided", detail: `${status}: ${message}` };
  }
  const fault = findFault(planted, solution);
  return fault ? { verdict: "false", detail: fault } : { verdict: "right", detail: status };
}

function findFault(planted: Planted, { status, objective, x, certificate }: Solution): string | undefined {
  if (status !== planted.status) return `${status}, but it is ${planted.status}`;
  if (status === "infeasible") return certificate && isFarkas(planted, certificate) ? undefined : "no proof";
  if (!isFeasible(planted, x)) return "x is not feasible";
  if (planted.objective === undefined) return certificate && isRay(planted, certificate) ? undefined : "no ray";
  const isClose = Math.abs(objective - planted.objective) <= TOLERANCE * (1 + Math.abs(planted.objective));
  return isClose ? undefined : `objective ${objective}, but it is ${planted.objective}`;
}

function isFeasible({ A, rows, columns }: Planted, x: Float64Array): boolean {
  const within = (value: number, [lower, upper]: Interval, size: number): boolean =>
    Math.max(lower - value, value - upper) <= TOLERANCE * (1 + size);
  const largestTerm = (row: number[]): number => Math.max(...row.map((a, j) => Math.abs(a * x[j])));
  return (
    columns.every((bounds, j) => within(x[j], bounds, Math.abs(x[j]))) &&
    A.every((row, i) => within(dot(row, x), rows[i], largestTerm(row)))
  );
}

/** The least y'r over the row bounds exceeds the most y'Ax over the column bounds. */
function isFarkas({ A, rows, columns }: Planted, y: Float64Array): boolean {
  const weights = [...y, ...columns.map((_, j) => -A.reduce((sum, row, i) => sum + row[j] * y[i], 0))];
  let margin = 0;
  let leak = 0;
  [...rows, ...columns].forEach(([lower, upper], k) => {
    const bound = weights[k] > 0 ? lower : upper;
    if (Number.isFinite(bound)) margin += weights[k] * bound;
    else leak = Math.max(leak, Math.abs(weights[k]));
  });
  return leak < TOLERANCE * margin;
}

/** The objective improves along the direction, Q is flat along it and no bound stops it. */
function isRay({ sense, cost, A, Q = [], rows, columns }: Planted, direction: Float64Array): boolean {
  const allowed = TOLERANCE * (sense === "maximize" ? 1 : -1) * dot(cost, direction);
  const isOpen = (slope: number, [lower, upper]: Interval): boolean =>
    Math.abs(slope) <= allowed || !Number.isFinite(slope > 0 ? upper : lower);
  return (
    allowed > 0 &&
    columns.every((bounds, j) => isOpen(direction[j], bounds)) &&
    A.every((row, i) => isOpen(dot(row, direction), rows[i])) &&
    Q.every((row) => Math.abs(dot(row, direction)) <= allowed)
  );
}
