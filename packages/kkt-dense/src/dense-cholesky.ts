import {
  isDiagonal,
  type KKTBackend,
  type KKTContext,
  type KKTEstimate,
  type KKTMatrices,
  type KKTSolver,
  MehrotraError,
} from "@mehrotra/core";
import { chooseDense, denseAugmentedSolver, denseNormalSolver, FormCosts } from "@mehrotra/linalg";

/**
 * A blocked factorisation of one full triangle, with no ordering: the normal equations, or with a general Q the
 * augmented system. For small or dense problems.
 */
export function denseCholesky(): KKTBackend {
  return { name: "dense", hessian: "general", create, estimate };
}

/** It declines wherever an ordering could pay. */
function estimate(matrices: KKTMatrices, context?: KKTContext): KKTEstimate | undefined {
  const choice = chooseDense(matrices);
  if (!choice) return undefined;
  const costs = new FormCosts(matrices);
  const { reason, flops: factorFlops, nonzeros: factorNonzeros } = choice;
  const cost = costs.of(costs.denseForm, choice);
  return { cost, reason, factorFlops, factorNonzeros, create: () => create(matrices, context) };
}

function create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
  const general = matrices.Q !== undefined && !isDiagonal(matrices.Q);
  try {
    return (general ? denseAugmentedSolver : denseNormalSolver)(matrices, { context });
  } catch (error) {
    if (!(error instanceof MehrotraError && error.code === "too-large")) throw error;
    const better = general ? "augmentedLdl()" : "sparseCholesky() or augmentedLdl()";
    throw new MehrotraError("too-large", `${error.message} Use ${better} instead of denseCholesky().`, {
      cause: error,
    });
  }
}
