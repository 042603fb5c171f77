import { multiply, multiplyTransposed } from "@mehrotra/core";
import { augmentedLdl, type CscMatrix, type Problem } from "mehrotra";

/** With free columns, a positive definite Q, and rows that are equations or have only a lower side. */
export type StrictQP = Problem & { readonly Q: CscMatrix };

export interface Point {
  readonly x: Float64Array;
  readonly duals: Float64Array;
}

/** The sizes by which a column's value, a row's slack and its multiplier can be compared in any units. */
export interface Scales {
  /** The diagonal of Q. */
  readonly curvature: Float64Array;
  /** About how far each row moves for a unit of its multiplier. */
  readonly give: Float64Array;
}

/** Relative to each diagonal entry. It keeps dependent rows solvable, and refinement takes its effect out. */
const REGULARISATION = 1e-9;
const REFINEMENTS = 6;

/**
 * The optimum with the active rows as equations and no others. Refining from `start` keeps the multipliers of
 * dependent rows near its own, which are positive.
 */
export function solveActive(
  { A: all, Q, cost, rowLower }: StrictQP,
  active: readonly boolean[],
  start: Point,
  { curvature, give }: Scales,
): Point | undefined {
  const A = { ...all, values: all.values.map((value, k) => (active[all.rowIndex[k]] ? value : 0)) };
  const n = A.columns;
  const x = start.x.slice();
  const duals = start.duals.map((dual, i) => (active[i] ? dual : 0));
  const [residual, step] = [0, 1].map(() => new Float64Array(n + A.rows));
  const [Qx, Aty, Ax] = [n, n, A.rows].map((length) => new Float64Array(length));
  const kkt = augmentedLdl().create({ A, Q });
  try {
    const p = curvature.map((entry) => Number.EPSILON * entry);
    const d = give.map((entry, i) => (active[i] ? REGULARISATION * entry : 1));
    if (!kkt.factor(p, d)) return undefined;
    for (let pass = 0; pass < REFINEMENTS; pass++) {
      multiply(Q, x, Qx);
      multiplyTransposed(A, duals, Aty);
      multiply(A, x, Ax);
      for (let j = 0; j < n; j++) residual[j] = cost[j] + Qx[j] - Aty[j];
      for (let i = 0; i < A.rows; i++) residual[n + i] = active[i] ? rowLower[i] - Ax[i] : 0;
      kkt.solve(residual, step, REGULARISATION);
      for (let j = 0; j < n; j++) x[j] += step[j];
      for (let i = 0; i < A.rows; i++) if (active[i]) duals[i] += step[n + i];
    }
    return { x, duals };
  } finally {
    kkt.dispose?.();
  }
}
