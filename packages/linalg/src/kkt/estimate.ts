import type { KKTContext, KKTEstimate, KKTMatrices, KKTSolver } from "@mehrotra/core";
import type { Graph } from "../ordering/graph.js";
import { improveOrdering, type Ordering, quickOrdering } from "../ordering/order.js";
import { cheaperForm, type FormChoice } from "../symbolic/choose-form.js";
import { type Form, FormCosts } from "../symbolic/form-cost.js";

/** A sparse backend's estimate, by a quick order of its graph. Slower orders are tried only once it is chosen. */
export function estimateByOrdering(
  form: Form,
  graph: Graph,
  costs: FormCosts,
  context: KKTContext | undefined,
  build: (ordering: Ordering) => KKTSolver,
  quick: Ordering = quickOrdering(graph, () => context?.checkpoint()),
): KKTEstimate {
  const checkpoint = (): void => context?.checkpoint();
  const describe = (ordering: Ordering, refine?: () => KKTEstimate): KKTEstimate => ({
    cost: ordering.nonzeros <= (refine ? BETTER_ORDER : 1) * MOST_ENTRIES ? costs.of(form, ordering) : Infinity,
    reason: costs.reasonFor(form),
    factorFlops: ordering.flops,
    factorNonzeros: ordering.nonzeros,
    refine,
    create: () => (refine ? refine().create() : build(ordering)),
  });
  return describe(quick, () => describe(improveOrdering(graph, quick, checkpoint)));
}

/** The estimate of a backend that takes either form. */
export function estimateCheaperForm(
  matrices: KKTMatrices,
  context: KKTContext | undefined,
  build: (choice: FormChoice) => KKTSolver,
): KKTEstimate {
  const costs = new FormCosts(matrices);
  const { form, graph, ordering: quick } = cheaperForm(matrices, costs, () => context?.checkpoint());
  const reason = costs.reasonFor(form);
  return estimateByOrdering(form, graph, costs, context, (ordering) => build({ form, ordering, reason }), quick);
}

/** With their indices and padding, about this many fill 4 GiB. */
const MOST_ENTRIES = 4.8e8;
/** A better order seldom divides the entries by this. Finding out takes minutes at that size, so it waits for `create`. */
const BETTER_ORDER = 3;
