import type { CscMatrix } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import type { Accuracy, Point } from "../data/solution.js";
import { accurateProduct } from "./accurate-products.js";
import { type Product, product, transposedProduct } from "./products.js";

/** A multiplier this small beside its own terms is rounding, and is not charged against a distant bound. */
const NEGLIGIBLE_MULTIPLIER = 1e-9;
/** The rounding of a long sum, as a share of its terms. */
const SUM_ROUNDING = 1e-12;
/** Once x'Qx is this small beside its terms, too few of its digits are left. */
const DEEP_CANCELLATION = 1e-8;

/** A point with all that follows from it on one problem. */
export interface Measured extends Point {
  readonly objective: number;
  readonly rowActivity: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly accuracy: Accuracy;
  /** The largest term in each row activity and in each reduced cost. */
  readonly rowSize: Float64Array;
  readonly colSize: Float64Array;
  /** Where the primal and the dual error are worst: a column, or the number of columns plus a row. */
  readonly worstPrimal: number;
  readonly worstDual: number;
}

/** Measures each row and column against its own terms: a shared norm would let one large row hide the others. */
export function measure(problem: Problem, { x, duals }: Point): Measured {
  const { A, Q, cost } = problem;
  const sense = problem.sense === "maximize" ? -1 : 1;
  const rows = product(A, x);
  const { sum: reducedCosts, size: colSize } = transposedProduct(A, duals);
  const curved = Q && slopes(Q, x);
  let objective = problem.offset;
  let slopeAlongX = 0;
  let curvedMass = 0;
  for (let j = 0; j < x.length; j++) {
    const slope = curved ? curved.sum[j] : 0;
    objective += (cost[j] + slope / 2) * x[j];
    slopeAlongX += (cost[j] + slope) * x[j];
    if (curved) curvedMass += curved.size[j] * Math.abs(x[j]);
    reducedCosts[j] = cost[j] + slope - reducedCosts[j];
    colSize[j] = Math.max(colSize[j], Math.abs(cost[j]), curved ? curved.size[j] : 0);
  }

  const tally = new Tally();
  for (let j = 0; j < x.length; j++) {
    tally.add(j, x[j], 0, problem.colLower[j], problem.colUpper[j], sense * reducedCosts[j], colSize[j]);
  }
  for (let i = 0; i < duals.length; i++) {
    tally.add(x.length + i, rows.sum[i], rows.size[i], problem.rowLower[i], problem.rowUpper[i], sense * duals[i], 0);
  }
  // The same gap as a difference of objectives. It differs where x is so large that its objective is lost in rounding.
  const difference = Math.abs(sense * slopeAlongX - tally.worth) - SUM_ROUNDING * (tally.worthMass + curvedMass);
  const gap = Math.max(Math.abs(tally.gap), Math.abs(tally.gap + tally.leak), difference) / (1 + Math.abs(objective));
  // A gap that overflows, as against a bound of Number.MAX_VALUE, leaves the point feasible.
  const primal = Number.isFinite(objective) && !tally.overflows ? tally.primal : Infinity;
  const accuracy = Number.isFinite(gap + primal)
    ? { primal, dual: tally.dual, gap }
    : { primal, dual: Infinity, gap: Infinity };
  const { worstPrimal, worstDual } = tally;
  return {
    x,
    duals,
    objective,
    rowActivity: rows.sum,
    reducedCosts,
    accuracy,
    rowSize: rows.size,
    colSize,
    worstPrimal,
    worstDual,
  };
}

/** Qx. Far out along a flat direction, plain rounding can pass for the curvature that balances the cost. */
function slopes(Q: CscMatrix, x: Float64Array): Product {
  const plain = transposedProduct(Q, x);
  let curvature = 0;
  let mass = 0;
  for (let j = 0; j < x.length; j++) {
    curvature += plain.sum[j] * x[j];
    mass += plain.size[j] * Math.abs(x[j]);
  }
  return Math.abs(curvature) < DEEP_CANCELLATION * mass ? accurateProduct(Q, x, "columns") : plain;
}

export function worstError({ primal, dual, gap }: Accuracy): number {
  return Math.max(primal, dual, gap);
}

class Tally {
  primal = 0;
  dual = 0;
  overflows = false;
  worstPrimal = -1;
  worstDual = -1;
  /** Each multiplier times the distance to its bound. */
  gap = 0;
  /** Each multiplier without a bound times its value: huge points must not pass on small relative errors. */
  leak = 0;
  /** Each multiplier times its bound, which is the linear part of the dual objective, and the sum of those magnitudes. */
  worth = 0;
  worthMass = 0;

  add(
    at: number,
    value: number,
    size: number,
    lower: number,
    upper: number,
    multiplier: number,
    multiplierSize: number,
  ): void {
    if (!Number.isFinite(value)) this.overflows = true;
    if (value < lower || value > upper) {
      const violation = Math.max(lower - value, value - upper) / (1 + Math.max(size, Math.abs(value)));
      if (violation > this.primal) {
        this.primal = violation;
        this.worstPrimal = at;
      }
    }
    const bound = multiplier > 0 ? lower : upper;
    const strength = Math.abs(multiplier) / (1 + multiplierSize);
    const hasBound = Math.abs(bound) < Infinity;
    if (!hasBound && strength > this.dual) {
      this.dual = strength;
      this.worstDual = at;
    }
    const isCharged = hasBound && strength > NEGLIGIBLE_MULTIPLIER;
    const anchor = isCharged || Math.abs(value - bound) <= Math.abs(value) ? bound : 0;
    if (isCharged) this.gap += multiplier * (value - anchor);
    else this.leak += multiplier * (value - anchor);
    this.worth += multiplier * anchor;
    this.worthMass += Math.abs(multiplier * anchor);
  }
}
