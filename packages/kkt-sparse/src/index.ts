import type { KKTBackend, KKTContext, KKTMatrices, KKTSolver } from "@mehrotra/core";
import { sparseNormalSolver } from "@mehrotra/linalg";

/** The normal equations by sparse Cholesky: the usual choice for an LP without dense columns. */
export function sparseCholesky(): KKTBackend {
  return {
    name: "sparse",
    hessian: "diagonal",
    create: (matrices: KKTMatrices, context?: KKTContext): KKTSolver => sparseNormalSolver(matrices, { context }),
  };
}
