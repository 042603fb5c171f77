import { type CscMatrix, type KKTBackend, type KKTContext, multiply, multiplyTransposed } from "@mehrotra/core";
import { type NormalSolver, normalEquations } from "@mehrotra/linalg";

/** In exact arithmetic one step a row is enough. Rounding makes an ill-conditioned system need many more. */
const STEPS_PER_ROW = 50;

/** An inexact backend. It never forms a matrix, so its memory is a few vectors. */
export function conjugateGradient(): KKTBackend {
  return {
    name: "conjugate-gradient",
    hessian: "diagonal",
    create: (matrices, context) => normalEquations(matrices, iterativeSolver(matrices.A, context)),
  };
}

/** Conjugate gradients on N = A diag(θ) Aᵀ + diag d, preconditioned by N's diagonal. Hestenes and Stiefel (1952). */
function iterativeSolver(A: CscMatrix, context?: KKTContext): NormalSolver {
  const { rows, columns, colStart, rowIndex, values } = A;
  const [theta, work] = Array.from({ length: 2 }, () => new Float64Array(columns));
  const [d, diagonal, residual, direction, image] = Array.from({ length: 5 }, () => new Float64Array(rows));

  /** Sets image = N direction, and returns direction'N direction as a sum of squares, which cannot cancel. */
  function curvature(): number {
    let sum = 0;
    multiplyTransposed(A, direction, work);
    for (let j = 0; j < columns; j++) {
      sum += theta[j] * work[j] ** 2;
      work[j] *= theta[j];
    }
    multiply(A, work, image);
    for (let i = 0; i < rows; i++) {
      sum += d[i] * direction[i] ** 2;
      image[i] += d[i] * direction[i];
    }
    return sum;
  }

  /** The squared length of the residual, in the preconditioner's norm. */
  function residualSize(): number {
    let sum = 0;
    for (let i = 0; i < rows; i++) sum += residual[i] ** 2 / diagonal[i];
    return sum;
  }

  return {
    factor(newTheta: Float64Array, newD: Float64Array): boolean {
      theta.set(newTheta);
      d.set(newD);
      diagonal.set(d);
      for (let j = 0; j < columns; j++) {
        for (let k = colStart[j]; k < colStart[j + 1]; k++) diagonal[rowIndex[k]] += theta[j] * values[k] ** 2;
      }
      return true;
    },

    solve(rhs: Float64Array, out: Float64Array, tolerance: number): void {
      out.fill(0);
      residual.set(rhs);
      direction.fill(0);
      let size = residualSize();
      let previous = size;
      const target = tolerance ** 2 * size;
      for (let step = 0; size > target && step < STEPS_PER_ROW * rows; step++) {
        context?.checkpoint();
        for (let i = 0; i < rows; i++) direction[i] = residual[i] / diagonal[i] + (size / previous) * direction[i];
        const length = size / curvature();
        for (let i = 0; i < rows; i++) {
          out[i] += length * direction[i];
          residual[i] -= length * image[i];
        }
        previous = size;
        size = residualSize();
      }
    },

    // A's values are read afresh in every product, so new ones need no work.
    refresh(): void {},
  };
}
