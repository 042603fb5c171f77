import type { CscMatrix } from "../data/csc.js";

/** A is m × n. Q is n × n and positive semidefinite, with both triangles stored. */
export interface KKTMatrices {
  readonly A: CscMatrix;
  readonly Q?: CscMatrix;
}

export interface KKTContext {
  /** Throws once the time limit has passed. Call it now and then in long work, and let the error through. */
  checkpoint(): void;
}

/** What a solver can tell of itself. It is read afresh each time, so it may change during a solve. */
export interface KKTInfo {
  /** The backend doing the work, where that is not the one asked. */
  readonly name?: string;
  /** Why it was chosen. */
  readonly reason?: string;
  /** Floating-point operations in one `factor` and in one `solve`. Their ratio budgets the correctors. */
  readonly factorFlops?: number;
  readonly solveFlops?: number;
  readonly factorNonzeros?: number;
  /** Pivots replaced in the latest `factor`. */
  readonly repairedPivots?: number;
}

/** The largest residual that core accepts without refinement: in the first block of equations, and in the second. */
export interface KKTAllowance {
  readonly dualError: number;
  readonly primalError: number;
}

/**
 * Solves, for positive vectors p (length n) and d (length m),
 *
 *     [ -(Q + diag p)   Aᵀ     ] [x]   [f]
 *     [   A             diag d ] [y] = [g]
 *
 * Core folds bounds, slacks and regularisation into p and d, and refines each answer.
 * `factor` and `solve` leave their inputs unchanged and should allocate nothing.
 */
export interface KKTSolver {
  /** False asks for more regularisation. */
  factor(p: Float64Array, d: Float64Array): boolean;
  /**
   * `rhs` is (f, g) and `out` receives (x, y). An iterative method may stop at the relative `tolerance`, or once it
   * has gained some digits and is within `allowance`. Direct methods ignore both.
   */
  solve(rhs: Float64Array, out: Float64Array, tolerance: number, allowance?: KKTAllowance): void;
  /** The values of A and Q were overwritten in place. Without this member, core creates a new solver. */
  refresh?(): void;
  /** Answers have been too inaccurate: move to a sturdier method and return true, or return false. `factor` follows. */
  escalate?(): boolean;
  dispose?(): void;
  readonly info?: KKTInfo;
}

/** What a backend expects of a pattern. It holds nothing that must be disposed of. */
export interface KKTEstimate {
  /** Rough nanoseconds for one `factor` and three `solve`s; Infinity where they would not fit in memory. */
  readonly cost: number;
  /** Why the backend suits the pattern. */
  readonly reason: string;
  /** The backend that would do the work, where that is not the one asked. */
  readonly name?: string;
  readonly factorFlops?: number;
  readonly factorNonzeros?: number;
  /** A closer estimate, from work that `create` would do anyway. */
  refine?(): KKTEstimate;
  /** As the backend's own, but without repeating the estimate's work. */
  create(): KKTSolver;
}

export interface KKTBackend {
  readonly name: string;
  /** The most general Q it takes. Default: "general". */
  readonly hessian?: "none" | "diagonal" | "general";
  /** Ordering and allocation, once for each pattern. */
  create(matrices: KKTMatrices, context?: KKTContext): KKTSolver;
  /**
   * Lets `cheapest` weigh this backend against others. `rival` is the least cost so far. Undefined declines: the
   * backend cannot beat the rival, or would rather see one first, and is then asked again.
   */
  estimate?(matrices: KKTMatrices, context?: KKTContext, rival?: number): KKTEstimate | undefined;
}
