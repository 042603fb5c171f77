import {
  isDiagonal,
  type KKTInfo,
  type KKTMatrices,
  type KKTSolver,
  MehrotraError,
  multiply,
  multiplyTransposed,
} from "@mehrotra/core";

/** Solves (A diag(θ) Aᵀ + diag d) y = r, for positive θ and d. */
export interface NormalSolver {
  /** False asks for more regularisation. */
  factor(theta: Float64Array, d: Float64Array): boolean;
  solve(rhs: Float64Array, out: Float64Array, tolerance: number): void;
  refresh?(): void;
  dispose?(): void;
  readonly info?: KKTInfo;
}

/** With Θ = (Q + diag p)⁻¹, eliminating x leaves (AΘAᵀ + diag d) y = g + AΘf, and then x = Θ(Aᵀy - f). */
export function normalEquations({ A, Q }: KKTMatrices, inner: NormalSolver): KKTSolver {
  if (Q && !isDiagonal(Q)) {
    throw new MehrotraError("unsupported", "The normal equations need a diagonal Q. Use augmentedLdl().");
  }
  const { rows, columns } = A;
  const theta = new Float64Array(columns);
  const x = new Float64Array(columns);
  const reduced = new Float64Array(rows);
  const y = new Float64Array(rows);
  return {
    factor(p: Float64Array, d: Float64Array): boolean {
      for (let j = 0; j < columns; j++) {
        theta[j] = 1 / (Q && Q.colStart[j + 1] > Q.colStart[j] ? p[j] + Q.values[Q.colStart[j]] : p[j]);
      }
      return inner.factor(theta, d);
    },
    solve(rhs: Float64Array, out: Float64Array, tolerance: number): void {
      for (let j = 0; j < columns; j++) x[j] = theta[j] * rhs[j];
      multiply(A, x, reduced);
      for (let i = 0; i < rows; i++) reduced[i] += rhs[columns + i];
      inner.solve(reduced, y, tolerance);
      multiplyTransposed(A, y, x);
      for (let j = 0; j < columns; j++) out[j] = theta[j] * (x[j] - rhs[j]);
      out.set(y, columns);
    },
    refresh: inner.refresh?.bind(inner),
    dispose: inner.dispose?.bind(inner),
    get info(): KKTInfo | undefined {
      return inner.info;
    },
  };
}
