import {
  fallback,
  type KKTBackend,
  type KKTContext,
  type KKTMatrices,
  type KKTSolver,
  MehrotraError,
  type Problem,
} from "@mehrotra/core";
import { denseCholesky } from "@mehrotra/kkt-dense";
import { augmentedLdl } from "@mehrotra/kkt-ldl";
import { chooseDense, chooseForm, sparseAugmentedSolver, sparseNormalSolver } from "@mehrotra/linalg";

/** What `automatic()` would do with a pattern. */
export interface BackendPlan {
  readonly name: "dense" | "sparse" | "ldl";
  readonly reason: string;
  readonly factorFlops: number;
  readonly factorNonzeros: number;
}

interface Choice {
  readonly plan: BackendPlan;
  create(): KKTSolver;
}

/**
 * The default backend: whichever of the dense, sparse and augmented ones the patterns show to be cheapest. The
 * augmented system is the most accurate, and takes over from the other two if they fail.
 */
export function automatic(): KKTBackend {
  return {
    name: "automatic",
    create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
      const { plan, create } = choose(matrices, context, false);
      const chosen: KKTBackend = { name: plan.name, create: () => explained(create(), plan) };
      return (plan.name === "ldl" ? chosen : fallback(chosen, augmentedLdl())).create(matrices, context);
    },
  };
}

/**
 * The choice that `automatic()` makes for these matrices, without allocating a factor. `quick` leaves out the slower
 * orderings, so that the counts are upper bounds.
 */
export function planBackend(matrices: KKTMatrices, options: { readonly quick?: boolean } = {}): BackendPlan {
  if (!(matrices?.A?.colStart instanceof Int32Array)) {
    throw new MehrotraError("invalid-problem", "Expected a Problem. For a model, pass compileModel(model).");
  }
  const { quick = false, ...rest } = options ?? {};
  if (typeof quick !== "boolean" || Object.keys(rest).length > 0) {
    throw new MehrotraError("invalid-option", "planBackend takes only the option quick, which is true or false.");
  }
  const { plan } = choose(matrices, undefined, quick);
  const { cones, quadraticRows } = matrices as Partial<Problem>;
  return cones || quadraticRows ? { ...plan, reason: `${plan.reason}; cones and quadratic rows aside` } : plan;
}

function choose(matrices: KKTMatrices, context: KKTContext | undefined, quick: boolean): Choice {
  const dense = chooseDense(matrices);
  if (dense) {
    return {
      plan: { name: "dense", reason: dense.reason, factorFlops: dense.flops, factorNonzeros: dense.nonzeros },
      create: () => denseCholesky().create(matrices, context),
    };
  }
  const { form, ordering, reason } = chooseForm(matrices, context, { quick });
  const name = form === "normal" ? "sparse" : "ldl";
  return {
    plan: { name, reason, factorFlops: ordering.flops, factorNonzeros: ordering.nonzeros },
    create: () => (form === "normal" ? sparseNormalSolver : sparseAugmentedSolver)(matrices, { ordering, context }),
  };
}

/** Our own solvers keep one `info` object for life, so the plan is written into it. */
function explained(solver: KKTSolver, { name, reason }: BackendPlan): KKTSolver {
  Object.assign(solver.info ?? {}, { name, reason });
  return solver;
}
