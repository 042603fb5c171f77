import { isDiagonal, type KKTContext, type KKTMatrices } from "@mehrotra/core";
import { augmentedGraph, normalGraph } from "../ordering/graph.js";
import { type Ordering, orderGraph } from "../ordering/order.js";

export interface FormChoice {
  readonly form: "normal" | "augmented";
  /** Of the chosen form's graph. */
  readonly ordering: Ordering;
  readonly reason: string;
}

/** Picks the cheaper of the normal equations and the augmented system from the patterns alone. */
export function chooseForm({ A, Q }: KKTMatrices, context?: KKTContext): FormChoice {
  const options = { checkpoint: () => context?.checkpoint() };
  if (Q && !isDiagonal(Q)) {
    return { form: "augmented", ordering: orderGraph(augmentedGraph(A, Q), options), reason: "Q is not diagonal" };
  }
  let longest = 0;
  for (let j = 0; j < A.columns; j++) longest = Math.max(longest, A.colStart[j + 1] - A.colStart[j]);
  if (longest * longest > 4 * A.colStart[A.columns]) {
    const ordering = orderGraph(augmentedGraph(A), options);
    if (ordering.flops < longest ** 3 / 3) return { form: "augmented", ordering, reason: "A has a dense column" };
  }
  return { form: "normal", ordering: orderGraph(normalGraph(A), options), reason: "A has no dense column" };
}
