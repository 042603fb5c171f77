import type { CscMatrix } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import { accurateProduct } from "./accurate-products.js";
import type { Product } from "./products.js";

/**
 * A sum that should vanish may miss by this share of its own largest term. The proof is then exact for a matrix whose
 * entries differ from the user's by as much. No absolute slack is given: a tiny coefficient can matter.
 */
export const PROOF_TOLERANCE = 1e-9;
/** The margin, relative to its terms, must stand clear of rounding and of what the misses could account for. */
const LEAST_MARGIN = 1e-12;
const MARGIN_OVER_MISS = 10;
/** A proof must also hold as it stands for every point within this distance of zero. */
const LEAST_REACH = 1e7;
/** Users write 1e20 and beyond for "no bound". */
export const FAR_BOUND = 1e20;
const SMALLEST_NORMAL = 2 ** -1022;

class Balance {
  margin = 0;
  private mass = 0;
  private miss = 0;
  private relativeMiss = 0;

  addTerm(term: number, uncertainty = 0): void {
    this.margin += term;
    this.mass += Math.abs(term) + uncertainty / LEAST_MARGIN;
  }

  addMiss(amount: number, size: number): void {
    this.miss = Math.max(this.miss, Math.abs(amount));
    this.relativeMiss = Math.max(this.relativeMiss, Math.abs(amount) / size);
  }

  get holds(): boolean {
    return (
      this.relativeMiss <= PROOF_TOLERANCE &&
      this.margin > Math.max(LEAST_MARGIN, MARGIN_OVER_MISS * this.relativeMiss) * this.mass &&
      this.margin >= LEAST_REACH * this.miss
    );
  }
}

/** Farkas: the least y'r over the row bounds exceeds the most y'Ax over the column bounds. */
export function provesInfeasible(problem: Problem, y: Float64Array): boolean {
  const balance = new Balance();
  const add = (weight: number, size: number, lower: number, upper: number): void => {
    if (weight === 0) return;
    const bound = weight > 0 ? lower : upper;
    // A proof that holds without a bound holds with it, so rounding is not multiplied by a bound in name only.
    const isUnused = Math.abs(bound) >= FAR_BOUND && Math.abs(weight) <= PROOF_TOLERANCE * size;
    if (Number.isFinite(bound) && !isUnused) balance.addTerm(weight * bound, Number.EPSILON * size * Math.abs(bound));
    else balance.addMiss(weight, size);
  };
  const { sum, size } = accurateProduct(problem.A, y, "columns");
  for (let i = 0; i < y.length; i++) add(y[i], Math.abs(y[i]), problem.rowLower[i], problem.rowUpper[i]);
  for (let j = 0; j < sum.length; j++) add(-sum[j], size[j], problem.colLower[j], problem.colUpper[j]);
  return balance.holds && !underflows(problem.A, (i) => y[i]);
}

/** No bound stops the direction, Q does not bend along it, and the objective improves. */
export function provesImproving(problem: Problem, direction: Float64Array): boolean {
  const balance = new Balance();
  const addMoves = ({ sum, size }: Product, lower?: Float64Array, upper?: Float64Array): void => {
    for (let k = 0; k < sum.length; k++) {
      const bound = (sum[k] > 0 ? upper : lower)?.[k] ?? 0;
      if (sum[k] !== 0 && Number.isFinite(bound)) balance.addMiss(sum[k], size[k]);
    }
  };
  addMoves({ sum: direction, size: direction.map(Math.abs) }, problem.colLower, problem.colUpper);
  addMoves(accurateProduct(problem.A, direction, "rows"), problem.rowLower, problem.rowUpper);
  if (problem.Q) addMoves(accurateProduct(problem.Q, direction, "rows"));
  const sense = problem.sense === "maximize" ? 1 : -1;
  for (let j = 0; j < direction.length; j++) balance.addTerm(sense * problem.cost[j] * direction[j]);
  const move = (_: number, j: number): number => direction[j];
  return balance.holds && !underflows(problem.A, move) && !(problem.Q && underflows(problem.Q, move));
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
export function findCrossedBounds(problem: Problem): { kind: "row" | "column"; index: number } | undefined {
  const { colLower, colUpper, rowLower, rowUpper } = problem;
  for (let j = 0; j < colLower.length; j++) if (colLower[j] > colUpper[j]) return { kind: "column", index: j };
  for (let i = 0; i < rowLower.length; i++) if (rowLower[i] > rowUpper[i]) return { kind: "row", index: i };
  return undefined;
}
