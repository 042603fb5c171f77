import type { Int, Real } from "@mehrotra/core";
import { IN_Q, type Workspace } from "./workspace.js";

/**
 * An answer on its way back, in the original numbering; rows and columns not yet restored hold zero.
 * A Farkas certificate is a dual point of the problem without its objective, and a ray is a primal point of the
 * problem with its finite bounds at zero, so one undoing serves all three.
 */
export class Answer {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Reduced costs. Their signs say which bound binds, since an interior point has no basis. */
  readonly z: Float64Array;
  /** 1 for a point; 0 for a certificate, where costs and finite bounds count as zero. */
  weight: Real = 1;

  constructor(rows: Int, columns: Int) {
    this.x = new Float64Array(columns);
    this.y = new Float64Array(rows);
    this.z = new Float64Array(columns);
  }
}

/** A bound as this kind of answer sees it. */
export function boundFor(answer: Answer, bound: Real): Real {
  return Number.isFinite(bound) ? answer.weight * bound : bound;
}

/** The activity of a removed row. */
export function rowSum(work: Workspace, row: Int, x: Float64Array): Real {
  const { rows, values } = work;
  let sum: Real = 0;
  for (let e = rows.head[row]; e >= 0; e = rows.next[e]) sum += values[e] * x[rows.crossing[e]];
  return sum;
}

/** Columns fixed before this one are already in its cost, and are still zero in x. */
export function reducedCost(work: Workspace, column: Int, answer: Answer): Real {
  const { columns, values, Q } = work;
  let sum = work.cost[column];
  if (work.quadratic[column] === IN_Q) {
    for (let k = Q.colStart[column]; k < Q.colStart[column + 1]; k++) sum += Q.values[k] * answer.x[Q.rowIndex[k]];
  }
  sum *= answer.weight;
  for (let e = columns.head[column]; e >= 0; e = columns.next[e]) sum -= values[e] * answer.y[columns.crossing[e]];
  return sum;
}

/** Adds to the multiplier of a removed row, and keeps the reduced costs in step. */
export function addToDual(work: Workspace, row: Int, step: Real, answer: Answer): void {
  const { rows, values } = work;
  answer.y[row] += step;
  for (let e = rows.head[row]; e >= 0; e = rows.next[e]) answer.z[rows.crossing[e]] -= values[e] * step;
}
