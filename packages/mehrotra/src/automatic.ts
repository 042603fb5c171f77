import type { KKTBackend, KKTContext, KKTMatrices, KKTSolver } from "@mehrotra/core";
import { chooseForm, sparseAugmentedSolver, sparseNormalSolver } from "@mehrotra/linalg";

/** What `automatic()` would do with a pattern. */
export interface BackendPlan {
  readonly name: "dense" | "sparse" | "ldl";
  readonly reason: string;
  readonly factorFlops: number;
  readonly factorNonzeros: number;
}

/** The choice that `automatic()` makes, at the cost of an ordering and without allocating a factor. */
export function planBackend(matrices: KKTMatrices, context?: KKTContext): BackendPlan {
  const { form, ordering, reason } = chooseForm(matrices, context);
  const name = form === "normal" ? "sparse" : "ldl";
  return { name, reason, factorFlops: ordering.flops, factorNonzeros: ordering.nonzeros };
}

/** The default backend: whichever form of the Newton system is cheapest to factorise. */
export function automatic(): KKTBackend {
  return {
    name: "automatic",
    create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
      const { form, ordering, reason } = chooseForm(matrices, context);
      const solver = (form === "normal" ? sparseNormalSolver : sparseAugmentedSolver)(matrices, { ordering, context });
      const name = form === "normal" ? "sparse" : "ldl";
      return {
        factor: (p, d) => solver.factor(p, d),
        solve: (rhs, out, tolerance) => solver.solve(rhs, out, tolerance),
        dispose: () => solver.dispose?.(),
        info: { ...solver.info, name, reason },
      };
    },
  };
}
