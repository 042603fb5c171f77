import { type CscMatrix, type KKTContext, type KKTInfo, MehrotraError } from "@mehrotra/core";
import type { NormalSolver, Ordering } from "@mehrotra/linalg";
import { CODE, DENSE, SPARSE } from "./layout.js";
import type { Library } from "./library.js";
import { type Handle, Workspace } from "./workspace.js";

/**
 * CHOLMOD stops at a pivot that rounding has made negative, where an interior-point code would replace it. So a share of
 * each diagonal entry is added to it: the least of these that works. Core's refinement takes it out again.
 */
const LIFTS = [4e-16, 4e-15, 4e-14, 1e-12, 1e-10];
/** A failure wastes a factorisation, so a smaller lift is tried again only after this many successes. */
const PATIENCE = 4;

/** A prepared problem may be dropped without `dispose`. */
const abandoned = /* @__PURE__ */ new FinalizationRegistry<Workspace>((workspace) => workspace.free());

/** AΘAᵀ + diag d is FFᵀ for F = [A√Θ diag √d]. CHOLMOD takes F, and forms the product as it factorises. */
export class NativeCholesky implements NormalSolver {
  readonly info: KKTInfo;
  private readonly workspace: Workspace;
  private readonly F: Handle;
  private readonly L: Handle;
  private readonly B: Handle;
  /** The answer and two scratch matrices, which the first solve allocates. */
  private readonly X: Handle;
  private readonly Y: Handle;
  private readonly E: Handle;
  private readonly values: Float64Array;
  private readonly rhs: Float64Array;
  private readonly diagonal: Float64Array;
  private lift = 0;

  constructor(
    library: Library,
    private readonly A: CscMatrix,
    ordering: Ordering,
    private readonly context?: KKTContext,
  ) {
    const { rows, columns, colStart, rowIndex } = A;
    const entries = colStart[columns];
    const space = new Workspace(library);
    this.workspace = space;
    this.diagonal = new Float64Array(rows);
    const { flops: factorFlops, nonzeros: factorNonzeros } = ordering;
    this.info = {
      reason: library.description,
      factorFlops,
      factorNonzeros,
      solveFlops: 4 * (factorNonzeros + entries),
    };
    try {
      const [width, size] = [columns + rows, entries + rows];
      this.F = space.own("freeSparse", space.call("allocateSparse", rows, width, size, 1, 1, 0, CODE.REAL));
      this.B = space.own("freeDense", space.call("allocateDense", rows, 1, rows, CODE.REAL));
      [this.X, this.Y, this.E] = [space.own("freeDense"), space.own("freeDense"), space.own("freeDense")];
      this.values = new Float64Array(space.arrayIn(this.F, SPARSE.x, size));
      this.rhs = new Float64Array(space.arrayIn(this.B, DENSE.x, rows));
      const start = new BigInt64Array(space.arrayIn(this.F, SPARSE.p, width + 1));
      const index = new BigInt64Array(space.arrayIn(this.F, SPARSE.i, size));
      for (let j = 0; j <= width; j++) start[j] = BigInt(j < columns ? colStart[j] : entries + j - columns);
      for (let e = 0; e < size; e++) index[e] = BigInt(e < entries ? rowIndex[e] : e - entries);

      // Only the order given, which has less fill than METIS's. LLᵀ, unlike LDLᵀ, notices a negative pivot.
      space.set("nmethods", 1);
      space.set("final_ll", 1);
      space.set("quick_return_if_not_posdef", 1);
      const order = BigInt64Array.from([...ordering.permutation, 0], BigInt);
      this.L = space.own("freeFactor", space.call("analyse", this.F[0], order, null, 0));
    } catch (error) {
      space.free();
      throw error;
    }
    abandoned.register(this, space, this);
  }

  factor(theta: Float64Array, d: Float64Array): boolean {
    const space = this.held();
    const { values, diagonal } = this;
    const entries = values.length - d.length;
    this.weigh(theta);
    for (let level = Math.ceil(this.lift); level < LIFTS.length; this.lift = ++level) {
      this.context?.checkpoint();
      for (let i = 0; i < d.length; i++) values[entries + i] = Math.sqrt(d[i] + LIFTS[level] * diagonal[i]);
      space.library.onThreads(() => space.call("factorise", this.F[0], this.L[0]));
      if (space.get("status") === CODE.NOT_POSDEF) continue;
      this.lift = Math.max(0, this.lift - 1 / PATIENCE);
      return true;
    }
    this.lift = 0;
    return false;
  }

  solve(rhs: Float64Array, out: Float64Array): void {
    const space = this.held();
    const { L, B, X, Y, E } = this;
    this.rhs.set(rhs);
    space.library.onThreads(() => space.call("solve", CODE.A, L[0], B[0], null, X, null, Y, E));
    out.set(new Float64Array(space.arrayIn(X, DENSE.x, out.length)));
  }

  /** `factor` reads A afresh. */
  refresh(): void {}

  dispose(): void {
    abandoned.unregister(this);
    this.workspace.free();
  }

  /** Writes A√Θ, and the diagonal of AΘAᵀ. */
  private weigh(theta: Float64Array): void {
    const { columns, colStart, rowIndex, values: plain } = this.A;
    const { values, diagonal } = this;
    diagonal.fill(0);
    for (let j = 0; j < columns; j++) {
      const root = Math.sqrt(theta[j]);
      for (let e = colStart[j]; e < colStart[j + 1]; e++) {
        const value = root * plain[e];
        values[e] = value;
        diagonal[rowIndex[e]] += value * value;
      }
    }
  }

  private held(): Workspace {
    if (this.workspace.isFreed) throw new MehrotraError("backend-failed", "This solver has been disposed.");
    return this.workspace;
  }
}
