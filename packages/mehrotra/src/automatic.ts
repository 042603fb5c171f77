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
import { augmentedLdl } from "@mehrotra/kkt-ldl";
import { sparseCholesky } from "@mehrotra/kkt-sparse";

/** What `automatic()` would do with a pattern. */
export interface BackendPlan {
  readonly name: "dense" | "sparse" | "ldl";
  readonly reason: string;
  readonly factorFlops: number;
  readonly factorNonzeros: number;
}

/**
 * The default backend: whichever of the dense, sparse and augmented ones the patterns show to be cheapest. The
 * augmented system is the most accurate, and takes over from the other two if they fail.
 */
export function automatic(): KKTBackend {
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
  const first = automatic().estimate?.(matrices) as KKTEstimate;
  const { name, reason, factorFlops, factorNonzeros } = (!quick && first.refine?.()) || first;
  const { cones, quadraticRows } = matrices as Partial<Problem>;
  const aside = cones || quadraticRows ? "; cones and quadratic rows aside" : "";
  return { name, reason: reason + aside, factorFlops, factorNonzeros } as BackendPlan;
}
