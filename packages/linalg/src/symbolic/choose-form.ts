import type { KKTContext, KKTMatrices } from "@mehrotra/core";
import { augmentedGraph, type Graph, normalGraphWithin } from "../ordering/graph.js";
import { improveOrdering, type Ordering, quickOrdering } from "../ordering/order.js";
import { type Form, FormCosts } from "./form-cost.js";

export interface FormChoice {
  readonly form: Form;
  /** Of the chosen form's graph. */
  readonly ordering: Ordering;
  readonly reason: string;
}

export interface ChoiceOptions {
  /** Order by minimum degree alone. The form is the same, and its factor may be costlier. */
  readonly quick?: boolean;
}

/** Picks the cheaper of the normal equations and the augmented system from the patterns alone. */
export function chooseForm(matrices: KKTMatrices, context?: KKTContext, { quick }: ChoiceOptions = {}): FormChoice {
  const checkpoint = (): void => context?.checkpoint();
  const costs = new FormCosts(matrices);
  const { form, graph, ordering } = cheaperForm(matrices, costs, checkpoint);
  return {
    form,
    ordering: quick ? ordering : improveOrdering(graph, ordering, checkpoint),
    reason: costs.reasonFor(form),
  };
}

interface Weighed {
  readonly form: Form;
  readonly graph: Graph;
  readonly ordering: Ordering;
  readonly cost: number;
}

/** By a quick order of each form that has a chance. */
export function cheaperForm({ A, Q }: KKTMatrices, costs: FormCosts, checkpoint: () => void): Weighed {
  const forms: Form[] = costs.objection ? ["augmented", "normal"] : ["normal", "augmented"];
  let best: Weighed | undefined;
  for (const form of forms) {
    if (!costs.isWorthOrdering(form, best?.cost)) continue;
    const graph =
      form === "normal" ? normalGraphWithin(costs.mostNormalEntries(best?.cost), A, checkpoint) : augmentedGraph(A, Q);
    if (!graph) continue;
    const ordering = quickOrdering(graph, checkpoint);
    const cost = costs.of(form, ordering);
    if (!best || cost < best.cost) best = { form, graph, ordering, cost };
  }
  return best as Weighed;
}
