import { type KKTContext, type KKTInfo, type KKTMatrices, type KKTSolver, transpose } from "@mehrotra/core";
import { augmentedGraph, normalGraph } from "../ordering/graph.js";
import { orderGraph } from "../ordering/order.js";
import { normalEquations } from "./normal-equations.js";

type Ordering = ReturnType<typeof orderGraph>;
type Add = (index: number, value: number) => void;

export interface SparseSolverOptions {
  /** An ordering of the form's graph, where one is at hand. */
  readonly ordering?: Ordering;
  readonly context?: KKTContext;
}

interface Factor {
  factor(column: (index: number, add: Add) => void): boolean;
  solve(rhs: Float64Array, out: Float64Array): void;
  readonly info: KKTInfo;
}

/** Row-by-row LDLᵀ. The first `negatives` unknowns expect negative pivots. */
function rowByRow(ordering: Ordering, negatives: number): Factor {
  const { permutation, inverse, parent, columnCounts, nonzeros, flops } = ordering;
  const size = permutation.length;
  const start = new Int32Array(size + 1);
  for (let j = 0; j < size; j++) start[j + 1] = start[j] + columnCounts[j] - 1;
  const [next, seen, reach] = [0, 1, 2].map(() => new Int32Array(size));
  const [pivots, work] = [0, 1].map(() => new Float64Array(size));
  const rows = new Int32Array(start[size]);
  const values = new Float64Array(start[size]);
  let row = 0;
  let top = 0;
  const add: Add = (index, value) => {
    let i = inverse[index];
    if (i > row) return;
    work[i] += value;
    let length = 0;
    for (; seen[i] !== row; i = parent[i]) {
      seen[i] = row;
      reach[length++] = i;
    }
    while (length > 0) reach[--top] = reach[--length];
  };
  return {
    info: { factorFlops: flops, solveFlops: 4 * nonzeros, factorNonzeros: nonzeros },
    factor(column): boolean {
      work.fill(0);
      for (row = 0; row < size; row++) {
        next[row] = start[row];
        seen[row] = row;
        top = size;
        column(permutation[row], add);
        const sign = permutation[row] < negatives ? -1 : 1;
        const original = work[row];
        let pivot = original;
        work[row] = 0;
        for (; top < size; top++) {
          const j = reach[top];
          const w = work[j];
          work[j] = 0;
          const end = next[j]++;
          for (let k = start[j]; k < end; k++) work[rows[k]] -= values[k] * w;
          rows[end] = row;
          values[end] = w / pivots[j];
          pivot -= values[end] * w;
        }
        if (!Number.isFinite(pivot)) return false;
        pivots[row] = sign * pivot > 1e-15 * Math.abs(original) ? pivot : sign * 1e128;
      }
      return true;
    },
    solve(rhs, out): void {
      for (let j = 0; j < size; j++) work[j] = rhs[permutation[j]];
      for (let j = 0; j < size; j++) {
        const w = work[j];
        for (let k = start[j], end = start[j + 1]; k < end; k++) work[rows[k]] -= values[k] * w;
      }
      for (let j = size - 1; j >= 0; j--) {
        let w = work[j] / pivots[j];
        for (let k = start[j], end = start[j + 1]; k < end; k++) w -= values[k] * work[rows[k]];
        out[permutation[j]] = work[j] = w;
      }
    },
  };
}

/** The normal equations, by sparse Cholesky. */
export function sparseNormalSolver(matrices: KKTMatrices, options: SparseSolverOptions = {}): KKTSolver {
  const { A } = matrices;
  const At = transpose(A);
  const ldl = rowByRow(options.ordering ?? orderGraph(normalGraph(A, At)), 0);
  return normalEquations(matrices, {
    info: ldl.info,
    solve: ldl.solve,
    factor: (theta, d) =>
      ldl.factor((i, add) => {
        add(i, d[i]);
        for (let k = At.colStart[i]; k < At.colStart[i + 1]; k++) {
          const j = At.rowIndex[k];
          const weight = theta[j] * At.values[k];
          for (let e = A.colStart[j]; e < A.colStart[j + 1]; e++) add(A.rowIndex[e], weight * A.values[e]);
        }
      }),
  });
}

/** The quasi-definite augmented system, by signed LDLᵀ. */
export function sparseAugmentedSolver({ A, Q }: KKTMatrices, options: SparseSolverOptions = {}): KKTSolver {
  const n = A.columns;
  const At = transpose(A);
  const ldl = rowByRow(options.ordering ?? orderGraph(augmentedGraph(A, Q)), n);
  return {
    info: ldl.info,
    solve: ldl.solve,
    factor: (p, d) =>
      ldl.factor((j, add) => {
        if (j >= n) {
          add(j, d[j - n]);
          for (let k = At.colStart[j - n]; k < At.colStart[j - n + 1]; k++) add(At.rowIndex[k], At.values[k]);
          return;
        }
        add(j, -p[j]);
        for (let k = A.colStart[j]; k < A.colStart[j + 1]; k++) add(n + A.rowIndex[k], A.values[k]);
        if (Q) for (let k = Q.colStart[j]; k < Q.colStart[j + 1]; k++) add(Q.rowIndex[k], -Q.values[k]);
      }),
  };
}
