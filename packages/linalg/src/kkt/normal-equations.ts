import { isDiagonal, type KKTInfo, type KKTMatrices, type KKTSolver, MehrotraError } from "@mehrotra/core";
import type { Csc, Reduction } from "../kernels/records.js";
import { type Allocator, type Bound, copyCsc, defaultHeap, fill, Workspace } from "../runtime/workspace.js";

/** Solves (A diag(θ) Aᵀ + diag d) y = r, for positive θ and d. */
export interface NormalSolver {
  /** False asks for more regularisation. `theta` keeps its values until the next call. */
  factor(theta: Float64Array, d: Float64Array): boolean;
  solve(rhs: Float64Array, out: Float64Array, tolerance: number): void;
  refresh?(): void;
  dispose?(): void;
  readonly info?: KKTInfo;
}

interface Storage {
  readonly reduction: Bound<Reduction>;
  readonly A: Bound<Csc>;
  readonly Q: Bound<Csc>;
  readonly y: Float64Array;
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
  private readonly inner: NormalSolver;
  private readonly workspace: Workspace<Storage>;
  /** The part of the vector that holds g, then the reduced right-hand side, then y. */
  private readonly tail: Float64Array;

  constructor({ A, Q }: KKTMatrices, inner: NormalSolver) {
    const layOut = (a: Allocator): Storage => ({
      reduction: a.record("Reduction", { theta: a.reals(A.columns), vector: a.reals(A.columns + A.rows) }),
      A: copyCsc(a, A),
      Q: copyCsc(a, Q),
      y: a.reals(A.rows),
    });
    this.inner = inner;
    this.workspace = new Workspace(defaultHeap(), layOut, () => "The constraint matrix");
    const { data } = this.workspace;
    this.tail = data.reduction.vector.subarray(A.columns);
    if (inner.refresh) {
      this.refresh = (): void => {
        fill(this.workspace.data.A.values, A.values);
        fill(this.workspace.data.Q.values, Q?.values);
        inner.refresh?.();
      };
    }
  }

  get info(): KKTInfo | undefined {
    return this.inner.info;
  }

  factor(p: Float64Array, d: Float64Array): boolean {
    const { kernels, data } = this.workspace;
    data.reduction.theta.set(p);
    kernels.invertDiagonal(data.reduction.ref, data.A.ref, data.Q.ref);
    return this.inner.factor(data.reduction.theta, d);
  }

  solve(rhs: Float64Array, out: Float64Array, tolerance: number): void {
    const { kernels, data } = this.workspace;
    data.reduction.vector.set(rhs);
    kernels.eliminateColumns(data.reduction.ref, data.A.ref);
    this.inner.solve(this.tail, data.y, tolerance);
    this.tail.set(data.y);
    kernels.recoverColumns(data.reduction.ref, data.A.ref);
    out.set(data.reduction.vector);
  }

  dispose(): void {
    this.inner.dispose?.();
    this.workspace.release();
  }
}
