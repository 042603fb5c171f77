import type { Real, Sparse } from "@mehrotra/core";

/** With Θ = (Q + diag p)⁻¹, eliminating x leaves (AΘAᵀ + diag d) y = g + AΘf, and then x = Θ(Aᵀy - f). */
export class Elimination {
  readonly A: Sparse;
  readonly Q: Sparse;
  readonly theta: Float64Array;
  /** (f, g) on the way in and (x, y) on the way out. */
  readonly vector: Float64Array;

  constructor(A: Sparse, Q: Sparse) {
    this.A = A;
    this.Q = Q;
    this.theta = new Float64Array(A.columns);
    this.vector = new Float64Array(A.columns + A.rows);
  }

  /** Turns p, held in `theta`, into Θ. Q must be diagonal. */
  invert(): void {
    const { theta } = this;
    const { columns, colStart, values } = this.Q;
    for (let j = 0; j < columns; j++) if (colStart[j + 1] > colStart[j]) theta[j] += values[colStart[j]];
    for (let j = 0, count = theta.length; j < count; j++) theta[j] = 1 / theta[j];
  }

  /** (f, g) becomes (f, g + AΘf). */
  eliminateColumns(): void {
    const { vector, theta } = this;
    const { columns, colStart, rowIndex, values } = this.A;
    for (let j = 0, k = 0; j < columns; j++) {
      const weight = theta[j] * vector[j];
      for (const end = colStart[j + 1]; k < end; k++) {
        const at = columns + rowIndex[k];
        vector[at] += values[k] * weight;
      }
    }
  }

  /** (f, y) becomes (Θ(Aᵀy - f), y). */
  recoverColumns(): void {
    const { vector, theta } = this;
    const { columns, colStart, rowIndex, values } = this.A;
    for (let j = 0, k = 0; j < columns; j++) {
      let sum: Real = 0;
      for (const end = colStart[j + 1]; k < end; k++) sum += values[k] * vector[columns + rowIndex[k]];
      vector[j] = theta[j] * (sum - vector[j]);
    }
  }
}
