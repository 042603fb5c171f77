import {
  cheapest,
  fallback,
  type KKTBackend,
  type KKTEstimate,
  type KKTMatrices,
  MehrotraError,
  type Problem,
} from "@mehrotra/core";
import { denseCholesky } from "@mehrotra/kkt-dense";
import { iterateFirst } from "@mehrotra/kkt-iterative";
import { augmentedLdl } from "@mehrotra/kkt-ldl";
import { sparseCholesky } from "@mehrotra/kkt-sparse";

/** The factor that `automatic()` would take for a pattern. */
export interface BackendPlan {
  readonly name: "dense" | "sparse" | "ldl";
  readonly reason: string;
  readonly factorFlops: number;
  readonly factorNonzeros: number;
  /** Set where that factor is so costly that conjugate gradients go first, and may finish without it. */
  readonly iteratesFirst?: true;
}

/**
 * The default backend: whichever of the dense, sparse and augmented ones the patterns show to be cheapest. The
 * augmented system is the most accurate, and takes over from the other two if they fail. Where even the cheapest
 * factor is costly, conjugate gradients go first.
 */
export function automatic(): KKTBackend {
  return iterateFirst(cheapestFactor());
}

function cheapestFactor(): KKTBackend {
  const ldl = augmentedLdl();
  return { ...cheapest([fallback(denseCholesky(), ldl), fallback(sparseCholesky(), ldl), ldl]), name: "automatic" };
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
  const first = cheapestFactor().estimate?.(matrices) as KKTEstimate;
  const factor = { ...((!quick && first.refine?.()) || first), refine: undefined };
  const { name, reason, factorFlops, factorNonzeros } = factor;
  const iterates = iterateFirst({ ...automatic(), estimate: () => factor }).estimate?.(matrices) !== factor;
  const { cones, quadraticRows } = matrices as Partial<Problem>;
  const aside = cones || quadraticRows ? "; cones and quadratic rows aside" : "";
  return {
    name,
    reason: reason + aside,
    factorFlops,
    factorNonzeros,
    ...(iterates && { iteratesFirst: true }),
  } as BackendPlan;
}
