import { isDiagonal, type KKTInfo, type KKTMatrices, type KKTSolver, MehrotraError, Space } from "@mehrotra/core";
import { copyValues } from "../factor/factorisation.js";
import { createElimination, eliminationBytes } from "../factor/storage.js";
import { program } from "../generated/factor.js";
import type { Elimination } from "../kernels/elimination.js";

/** Solves (A diag(θ) Aᵀ + diag d) y = r, for positive θ and d. */
export interface NormalSolver {
  /** False asks for more regularisation. `theta` keeps its values until the next call. */
  factor(theta: Float64Array, d: Float64Array): boolean;
  solve(rhs: Float64Array, out: Float64Array, tolerance: number): void;
  refresh?(): void;
  dispose?(): void;
  readonly info?: KKTInfo;
}

/** With Θ = (Q + diag p)⁻¹, eliminating x leaves (AΘAᵀ + diag d) y = g + AΘf, and then x = Θ(Aᵀy - f). */
export function normalEquations(matrices: KKTMatrices, inner: NormalSolver): KKTSolver {
  requireDiagonal(matrices);
  return new NormalEquations(matrices, inner);
}

export function requireDiagonal({ Q }: KKTMatrices): void {
  if (Q && !isDiagonal(Q)) {
    throw new MehrotraError("unsupported", "The normal equations need a diagonal Q. Use augmentedLdl().");
  }
}

class NormalEquations implements KKTSolver {
  readonly refresh?: () => void;
  private readonly space: Space;
  private readonly elimination: Elimination;
  /** The part of the vector that holds g, then the reduced right-hand side, then y. */
  private readonly tail: Float64Array;
  private readonly y: Float64Array;

  constructor(
    matrices: KKTMatrices,
    private readonly inner: NormalSolver,
  ) {
    this.space = new Space(program, eliminationBytes(matrices));
    this.elimination = createElimination(this.space, matrices);
    this.tail = this.elimination.vector.subarray(matrices.A.columns);
    this.y = new Float64Array(matrices.A.rows);
    if (inner.refresh) {
      this.refresh = (): void => {
        this.space.requireHeld();
        copyValues(this.elimination, matrices);
        inner.refresh?.();
      };
    }
  }

  get info(): KKTInfo | undefined {
    return this.inner.info;
  }

  factor(p: Float64Array, d: Float64Array): boolean {
    const { elimination } = this;
    this.space.requireHeld();
    elimination.theta.set(p);
    elimination.invert();
    return this.inner.factor(elimination.theta, d);
  }

  solve(rhs: Float64Array, out: Float64Array, tolerance: number): void {
    const { elimination, tail, y } = this;
    this.space.requireHeld();
    elimination.vector.set(rhs);
    elimination.eliminateColumns();
    this.inner.solve(tail, y, tolerance);
    tail.set(y);
    elimination.recoverColumns();
    out.set(elimination.vector);
  }

  dispose(): void {
    this.inner.dispose?.();
    this.space.release();
  }
}
