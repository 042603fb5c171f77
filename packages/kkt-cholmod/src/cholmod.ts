import {
  type KKTBackend,
  type KKTContext,
  type KKTEstimate,
  type KKTMatrices,
  type KKTSolver,
  MehrotraError,
} from "@mehrotra/core";
import { FormCosts, normalEquations, type Ordering, orderForm } from "@mehrotra/linalg";
import { openLibrary } from "./library.js";
import { NativeCholesky } from "./native-cholesky.js";
import { Workspace } from "./workspace.js";

export interface CholmodOptions {
  /** The path of CHOLMOD's shared library. Default: the system's. */
  readonly library?: string;
  /** Default: OpenBLAS's own setting, which is every core. The last digits of an answer may depend on it. */
  readonly threads?: number;
}

/** The normal equations by the system's CHOLMOD: native vector width, and factors beyond 4 GiB. Node only. */
export async function cholmod(options: CholmodOptions = {}): Promise<KKTBackend> {
  const { library: path, threads, ...rest } = options ?? {};
  const isPath = path === undefined || (typeof path === "string" && path !== "");
  const isCount = threads === undefined || (Number.isInteger(threads) && threads >= 1 && threads <= 1024);
  if (typeof options !== "object" || !isPath || !isCount || Object.keys(rest).length > 0) {
    const message = "cholmod takes only the options library, a path, and threads, a whole number from 1 to 1024.";
    throw new MehrotraError("invalid-option", message);
  }
  const library = await openLibrary(path, threads);
  // A library with another layout is refused here, and not in the middle of a solve.
  new Workspace(library).free();

  function build(matrices: KKTMatrices, ordering: Ordering, context?: KKTContext): KKTSolver {
    return normalEquations(matrices, new NativeCholesky(library, matrices.A, ordering, context));
  }

  function estimate(matrices: KKTMatrices, context?: KKTContext, rival?: number): KKTEstimate | undefined {
    const costs = new FormCosts(matrices);
    if (!costs.isWorthOrdering("normal", rival)) return undefined;
    let ordering: Ordering;
    try {
      ordering = orderForm("normal", matrices, context);
    } catch (error) {
      if (error instanceof MehrotraError && error.code === "too-large") return undefined;
      throw error;
    }
    return {
      cost: costs.of("normal", ordering),
      reason: library.description,
      factorFlops: ordering.flops,
      factorNonzeros: ordering.nonzeros,
      create: () => build(matrices, ordering, context),
    };
  }

  return {
    name: "cholmod",
    hessian: "diagonal",
    create: (matrices, context) => build(matrices, orderForm("normal", matrices, context), context),
    estimate,
  };
}
