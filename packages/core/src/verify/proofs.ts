import type { CscMatrix } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import { Wide } from "../precise/arithmetic.js";
import { accumulate } from "../precise/products.js";
import { FAR_BOUND } from "../units/magnitudes.js";
import { Grade } from "./grade.js";

/**
 * A sum that should vanish may miss by this share of its own largest term. The proof is then exact for a matrix whose
 * entries differ from the user's by as much. No absolute slack is given: a tiny coefficient can matter.
 */
export const PROOF_TOLERANCE = 1e-9;
/** A proof is sure if that difference is no more than rounding. */
export const SURE_TOLERANCE = 1e-14;
/** The margin, relative to its terms, must stand clear of rounding and of what the misses could account for. */
const LEAST_MARGIN = 1e-12;
const MARGIN_OVER_MISS = 10;
/** A proof must also hold as it stands for every point within this many of the problem's own units from zero. */
const LEAST_REACH = 1e7;
const SMALLEST_NORMAL = 2 ** -1022;

class Balance {
  private margin = 0;
  private mass = 0;
  private miss = 0;
  private relativeMiss = 0;

  addTerm(term: number, uncertainty = 0): void {
    this.margin += term;
    this.mass += Math.abs(term) + uncertainty / LEAST_MARGIN;
  }

  /** `worth` is what a unit of the miss could take from the margin. */
  addMiss(amount: number, size: number, worth: number): void {
    this.miss = Math.max(this.miss, Math.abs(amount) * worth);
    this.relativeMiss = Math.max(this.relativeMiss, Math.abs(amount) / size);
  }

  get grade(): Grade {
    const holds =
      this.relativeMiss <= PROOF_TOLERANCE &&
      this.margin > Math.max(LEAST_MARGIN, MARGIN_OVER_MISS * this.relativeMiss) * this.mass &&
      this.margin >= LEAST_REACH * this.miss;
    return holds ? (this.relativeMiss <= SURE_TOLERANCE ? Grade.sure : Grade.doubtful) : Grade.none;
  }
}

export function isDistant(bound: number, unit = 1): boolean {
  return Math.abs(bound) >= Math.min(FAR_BOUND, LEAST_REACH * unit);
}

/** Ax or A'y in twice the working precision, with the largest term of each sum. */
export function sumsOf(
  A: CscMatrix,
  vector: Float64Array,
  by: "rows" | "columns",
): { sum: Float64Array; size: Float64Array } {
  const sums = Wide.zeros(A[by]);
  const size = new Float64Array(A[by]);
  accumulate(sums, by, 1, A, new Wide(vector), size);
  return { sum: sums.high, size };
}

/** Farkas: the least y'r over the row bounds exceeds the most y'Ax over the column bounds. Units default to 1. */
export function gradeFarkas(problem: Problem, y: Float64Array, units?: Float64Array): Grade {
  const balance = new Balance();
  const add = (weight: number, size: number, lower: number, upper: number, unit = 1): void => {
    if (weight === 0) return;
    const bound = weight > 0 ? lower : upper;
    // A proof that holds without a bound holds with it, so rounding is not multiplied by a bound in name only.
    const isUnused = isDistant(bound, unit) && Math.abs(weight) <= PROOF_TOLERANCE * size;
    if (Number.isFinite(bound) && !isUnused) balance.addTerm(weight * bound, Number.EPSILON * size * Math.abs(bound));
    else balance.addMiss(weight, size, unit);
  };
  const { sum, size } = sumsOf(problem.A, y, "columns");
  for (let i = 0; i < y.length; i++)
    add(y[i], Math.abs(y[i]), problem.rowLower[i], problem.rowUpper[i], units?.[sum.length + i]);
  for (let j = 0; j < sum.length; j++) add(-sum[j], size[j], problem.colLower[j], problem.colUpper[j], units?.[j]);
  return balance.grade === Grade.none || underflows(problem.A, (i) => y[i]) ? Grade.none : balance.grade;
}

/** No bound stops the direction, Q does not bend along it, and the objective improves. */
export function gradeRay(problem: Problem, direction: Float64Array, units?: Float64Array): Grade {
  const { A, Q, cost, colLower, colUpper, rowLower, rowUpper } = problem;
  const balance = new Balance();
  const sense = problem.sense === "maximize" ? 1 : -1;
  let price = 0;
  for (let j = 0; j < direction.length; j++) {
    if (direction[j] !== 0 && Number.isFinite(direction[j] > 0 ? colUpper[j] : colLower[j])) return Grade.none;
    balance.addTerm(sense * cost[j] * direction[j]);
    if (direction[j] !== 0) price = Math.max(price, Math.abs(cost[j]) * (units?.[j] ?? 1));
  }
  const moves = sumsOf(A, direction, "rows");
  moves.sum.forEach((move, i) => {
    if (move === 0 || !Number.isFinite(move > 0 ? rowUpper[i] : rowLower[i])) return;
    balance.addMiss(move, moves.size[i], price / (units?.[A.columns + i] ?? 1));
  });
  const bends = Q && sumsOf(Q, direction, "rows");
  bends?.sum.forEach((bend, j) => {
    if (bend !== 0) balance.addMiss(bend, bends.size[j], units?.[j] ?? 1);
  });
  const move = (_: number, j: number): number => direction[j];
  return balance.grade === Grade.none || underflows(A, move) || (Q && underflows(Q, move)) ? Grade.none : balance.grade;
}

/** Whether some entry times its factor is too small for a double, so that a sum would vanish without cancelling. */
function underflows(matrix: CscMatrix, factorAt: (row: number, column: number) => number): boolean {
  const { columns, colStart, rowIndex, values } = matrix;
  for (let j = 0; j < columns; j++) {
    for (let k = colStart[j]; k < colStart[j + 1]; k++) {
      const factor = factorAt(rowIndex[k], j);
      if (factor !== 0 && values[k] !== 0 && Math.abs(factor * values[k]) < SMALLEST_NORMAL) return true;
    }
  }
  return false;
}

/** A row or column whose own bounds leave it no value. */
export interface CrossedBounds {
  readonly kind: "row" | "column";
  readonly index: number;
}

export function findCrossedBounds(problem: Problem): CrossedBounds | undefined {
  const { colLower, colUpper, rowLower, rowUpper } = problem;
  for (let j = 0; j < colLower.length; j++) if (colLower[j] > colUpper[j]) return { kind: "column", index: j };
  for (let i = 0; i < rowLower.length; i++) if (rowLower[i] > rowUpper[i]) return { kind: "row", index: i };
  return undefined;
}
