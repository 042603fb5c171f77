import type { Problem, Reduction } from "@mehrotra/core";
import type { Workspace } from "./workspace.js";

/**
 * An answer on its way back, in the original numbering; rows and columns not yet restored hold zero.
 * A Farkas certificate is a dual point of the problem without its objective, and a ray is a primal point of the
 * problem with its finite bounds at zero, so one undoing serves all three.
 */
export interface Answer {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Reduced costs. Their signs say which bound binds, since an interior point has no basis. */
  readonly z: Float64Array;
  /** 1 for a point; 0 for a certificate, where costs and finite bounds count as zero. */
  readonly weight: number;
}

/** Turns an answer to the problem after a rule into one to the problem before it. */
export type Undo = (answer: Answer) => void;

/** A bound as this kind of answer sees it. */
export function boundFor(answer: Answer, bound: number): number {
  return Number.isFinite(bound) ? answer.weight * bound : bound;
}

/** The activity of a removed row. */
export function rowSum({ rows, values }: Workspace, row: number, x: Float64Array): number {
  let sum = 0;
  for (let e = rows.head[row]; e >= 0; e = rows.next[e]) sum += values[e] * x[rows.crossing[e]];
  return sum;
}

/** The reduced cost of a removed column, without Q. */
export function reducedCost({ columns, values, cost }: Workspace, column: number, answer: Answer): number {
  let sum = answer.weight * cost[column];
  for (let e = columns.head[column]; e >= 0; e = columns.next[e]) sum -= values[e] * answer.y[columns.crossing[e]];
  return sum;
}

/** Adds to the multiplier of a removed row, and keeps the reduced costs in step. */
export function addToDual({ rows, values }: Workspace, row: number, step: number, { y, z }: Answer): void {
  y[row] += step;
  for (let e = rows.head[row]; e >= 0; e = rows.next[e]) z[rows.crossing[e]] -= values[e] * step;
}

/** The ways back from `problem`, which is made of the given rows and columns of the workspace. */
export function reductionTo(problem: Problem, work: Workspace, rows: Int32Array, columns: Int32Array): Reduction {
  const z = new Float64Array(work.columns.count);

  function restore(weight: number, x: Float64Array | undefined, y: Float64Array | undefined): Answer {
    const answer = { x: expand(x, columns, work.columns.count), y: expand(y, rows, work.rows.count), z, weight };
    z.fill(0);
    if (y) price(problem, x, y, columns, z);
    for (let step = work.undo.length - 1; step >= 0; step--) work.undo[step](answer);
    return answer;
  }

  return {
    problem,
    restorePoint(point) {
      const { x, y } = restore(1, point.x, point.duals);
      return { x, duals: y };
    },
    restoreFarkas: (multipliers) => restore(0, undefined, multipliers).y,
    restoreRay: (direction) => restore(0, direction, undefined).x,
  };
}

function expand(source: Float64Array | undefined, places: Int32Array, length: number): Float64Array {
  const out = new Float64Array(length);
  if (source) for (let k = 0; k < places.length; k++) out[places[k]] = source[k];
  return out;
}

/** z[places] = cost + Qx - A'y, or -A'y alone without x. */
function price(
  problem: Problem,
  x: Float64Array | undefined,
  y: Float64Array,
  places: Int32Array,
  z: Float64Array,
): void {
  const { A, Q, cost } = problem;
  const { colStart, rowIndex, values } = A;
  for (let j = 0, k = 0; j < places.length; j++) {
    let sum = x ? cost[j] : 0;
    for (const end = colStart[j + 1]; k < end; k++) sum -= values[k] * y[rowIndex[k]];
    if (x && Q) for (let q = Q.colStart[j]; q < Q.colStart[j + 1]; q++) sum += Q.values[q] * x[Q.rowIndex[q]];
    z[places[j]] = sum;
  }
}
