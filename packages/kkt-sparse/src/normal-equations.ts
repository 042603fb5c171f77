import {
  isDiagonal,
  type KKTContext,
  type KKTInfo,
  type KKTMatrices,
  type KKTSolver,
  MehrotraError,
} from "@mehrotra/core";
import { Factorisation, type Ordering } from "@mehrotra/linalg";

/**
 * With Θ = (Q + diag p)⁻¹, the first block of the system says x = Θ(Aᵀy - f). Put into the second, that leaves
 *
 *     (AΘAᵀ + diag d) y = g + AΘf,
 *
 * whose matrix is positive definite, and so has a Cholesky factor in any order.
 */
export class NormalEquations implements KKTSolver {
  readonly info: KKTInfo;
  private readonly cholesky: Factorisation;

  constructor(matrices: KKTMatrices, ordering: Ordering, context?: KKTContext) {
    this.cholesky = new Factorisation("normal", matrices, ordering, { context });
    this.info = this.cholesky.info;
  }

  /** AΘAᵀ + diag d is never stored apart: each panel of it is formed in the factor's place, just before its turn. */
  factor(p: Float64Array, d: Float64Array): boolean {
    return this.cholesky.factor(p, d);
  }

  solve(rhs: Float64Array, out: Float64Array): void {
    const { cholesky } = this;
    cholesky.vector.set(rhs);
    cholesky.eliminateColumns(); // (f, g + AΘf)
    cholesky.substitute(); // (f, y)
    cholesky.recoverColumns(); // (x, y)
    out.set(cholesky.vector);
  }

  refresh(): void {
    this.cholesky.refresh();
  }

  dispose(): void {
    this.cholesky.dispose();
  }
}

/** Θ is sparse only where Q is diagonal. */
export function requireDiagonal({ Q }: KKTMatrices): void {
  if (!Q || isDiagonal(Q)) return;
  throw new MehrotraError("unsupported", "The normal equations need a diagonal Q. Use augmentedLdl().");
}
