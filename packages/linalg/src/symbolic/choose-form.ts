import { type CscMatrix, isDiagonal, type KKTContext, type KKTMatrices } from "@mehrotra/core";
import { augmentedGraph, type Graph, normalGraph } from "../ordering/graph.js";
import { improveOrdering, type Ordering, orderGraph } from "../ordering/order.js";
import { type Form, formCost, leastFormCost, type Profile, profileOf } from "./form-cost.js";

export interface FormChoice {
  readonly form: Form;
  /** Of the chosen form's graph. */
  readonly ordering: Ordering;
  readonly reason: string;
}

interface Candidate {
  readonly form: Form;
  readonly graph: Graph;
  readonly ordering: Ordering;
  readonly cost: number;
}

/** Below this `avoidableShare` the two forms have much the same factor, and the normal equations are the smaller. */
const NOTABLE_SHARE = 0.25;
/** The other form is ordered only where the first costs this many times its least, as ordering takes time too. */
const ROOM_FOR_GAIN = 4;

/**
 * Picks the cheaper of the normal equations and the augmented system from the patterns alone. The form that looks
 * better is ordered first, and bounds rule out the other where they can: a dense column never leads to a huge AA'.
 */
export function chooseForm({ A, Q }: KKTMatrices, context?: KKTContext): FormChoice {
  const checkpoint = context && ((): void => context.checkpoint());
  if (Q && !isDiagonal(Q)) {
    const ordering = orderGraph(augmentedGraph(A, Q), { checkpoint });
    return { form: "augmented", ordering, reason: "Q is not diagonal" };
  }

  const profile = profileOf(A);
  const order = (form: Form): Candidate => candidate(form, A, profile, checkpoint);
  const settle = ({ form, graph, ordering }: Candidate, reason: string): FormChoice => ({
    form,
    ordering: improveOrdering(graph, ordering, checkpoint),
    reason,
  });
  const leastNormal = leastFormCost("normal", profile);
  const leastAugmented = leastFormCost("augmented", profile);

  if (
    leastNormal > ROOM_FOR_GAIN * leastAugmented ||
    (profile.avoidableShare > 0.5 && leastNormal > 1.5 * leastAugmented)
  ) {
    const augmented = order("augmented");
    if (augmented.cost > 2 * leastNormal) return settle(...cheaper(order("normal"), augmented));
    return settle(augmented, `long columns, of up to ${profile.longestColumn} entries, would fill AA'`);
  }

  const normal = order("normal");
  if (profile.avoidableShare > NOTABLE_SHARE && normal.cost * profile.avoidableShare > ROOM_FOR_GAIN * leastAugmented) {
    return settle(...cheaper(normal, order("augmented")));
  }
  return settle(normal, "no column is long enough for the augmented system to pay");
}

function candidate(form: Form, A: CscMatrix, profile: Profile, checkpoint?: () => void): Candidate {
  const graph = form === "normal" ? normalGraph(A) : augmentedGraph(A);
  const ordering = orderGraph(graph, { method: "amd", checkpoint });
  return { form, graph, ordering, cost: formCost(form, profile, ordering) };
}

function cheaper(normal: Candidate, augmented: Candidate): [winner: Candidate, reason: string] {
  const ratio = (normal.cost / augmented.cost).toPrecision(2);
  const reason = `the normal equations would cost ${Number(ratio)} times as much as the augmented system`;
  return [normal.cost <= augmented.cost ? normal : augmented, reason];
}
