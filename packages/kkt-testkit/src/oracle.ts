import type { KKTMatrices } from "@mehrotra/core";
import { Matrix, solve } from "ml-matrix";
import { expand } from "./matrices.js";

export interface Diagonals {
  readonly p: Float64Array;
  readonly d: Float64Array;
}

/** The matrix of the contract, held dense by ml-matrix, which shares no code with the solver. */
export class Oracle {
  /** The length of x. The entries of y follow. */
  readonly columns: number;
  /**
   * For each equation, the square root of the largest pivot that some order of elimination can give it: the diagonal
   * of Q + P + A'D⁻¹A for x, and of D + AP⁻¹A' for y. Without pivoting, rounding disturbs entry (i, j) by about
   * ε·weights[i]·weights[j], so a residual divided by its weight is fair to every order and to the normal equations.
   */
  readonly weights: Float64Array;
  private readonly K: Matrix;

  constructor({ A, Q }: KKTMatrices, { p, d }: Diagonals) {
    const n = A.columns;
    const K = Matrix.diag([...p.map((value) => -value), ...d]);
    const hessian = Q && expand(Q);
    const constraints = expand(A);
    const pivots = Float64Array.of(...p, ...d);
    for (let j = 0; j < n; j++) {
      for (let i = 0; hessian && i < n; i++) K.set(i, j, K.get(i, j) - hessian.get(i, j));
      pivots[j] += hessian?.get(j, j) ?? 0;
      for (let i = 0; i < A.rows; i++) {
        const entry = constraints.get(i, j);
        K.set(n + i, j, entry).set(j, n + i, entry);
        pivots[j] += entry ** 2 / d[i];
        pivots[n + i] += entry ** 2 / p[j];
      }
    }
    this.columns = n;
    this.weights = pivots.map(Math.sqrt);
    this.K = K;
  }

  multiply(z: Float64Array): Float64Array {
    return Float64Array.from(this.K.mmul(Matrix.columnVector(z)).to1DArray());
  }

  solve(rhs: Float64Array): Float64Array {
    return Float64Array.from(solve(this.K, Matrix.columnVector(rhs)).to1DArray());
  }

  /** The name of an entry of the answer. */
  unknown(index: number): string {
    return index < this.columns ? `x[${index}]` : `y[${index - this.columns}]`;
  }

  /** The name of an entry of the right-hand side. */
  equation(index: number): string {
    return index < this.columns ? `f[${index}]` : `g[${index - this.columns}]`;
  }
}
