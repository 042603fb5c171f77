import type { KKTContext, KKTEstimate, KKTSolver } from "@mehrotra/core";
import type { Graph } from "../ordering/graph.js";
import { improveOrdering, type Ordering, quickOrdering } from "../ordering/order.js";
import type { Form, FormCosts } from "../symbolic/form-cost.js";

/** A sparse backend's estimate, by a quick order of its graph. Slower orders are tried only once it is chosen. */
export function estimateByOrdering(
  form: Form,
  graph: Graph,
  costs: FormCosts,
  context: KKTContext | undefined,
  build: (ordering: Ordering) => KKTSolver,
): KKTEstimate {
  const checkpoint = (): void => context?.checkpoint();
  const describe = (ordering: Ordering, refine?: () => KKTEstimate): KKTEstimate => ({
    cost: fits(ordering) ? costs.of(form, ordering) : Infinity,
    reason: costs.reasonFor(form),
    factorFlops: ordering.flops,
    factorNonzeros: ordering.nonzeros,
    refine,
    create: () => (refine ? refine().create() : build(ordering)),
  });
  const quick = quickOrdering(graph, checkpoint);
  const refine = (): KKTEstimate => describe(improveOrdering(graph, quick, checkpoint));
  // A better order seldom saves more than half of the entries.
  return fits(quick) || quick.nonzeros > 3 * MOST_ENTRIES ? describe(quick, refine) : refine();
}

/** With their indices and padding, about this many fill 4 GiB. */
const MOST_ENTRIES = 4.8e8;

function fits({ nonzeros }: Ordering): boolean {
  return nonzeros <= MOST_ENTRIES;
}
