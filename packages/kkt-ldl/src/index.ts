import type { KKTBackend, KKTContext, KKTMatrices, KKTSolver } from "@mehrotra/core";
import { sparseAugmentedSolver } from "@mehrotra/linalg";

/** The quasi-definite augmented system by signed LDLᵀ: at home with dense columns, free variables and a general Q. */
export function augmentedLdl(): KKTBackend {
  return {
    name: "ldl",
    hessian: "general",
    create: (matrices: KKTMatrices, context?: KKTContext): KKTSolver => sparseAugmentedSolver(matrices, { context }),
  };
}
