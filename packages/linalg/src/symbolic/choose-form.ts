import { isDiagonal, type KKTContext, type KKTMatrices } from "@mehrotra/core";
import { augmentedGraph, type Graph, MOST_NORMAL_ENTRIES, normalGraphWithin } from "../ordering/graph.js";
import { improveOrdering, type Ordering, quickOrdering } from "../ordering/order.js";
import { type Form, formCost, leastFormCost, type Profile, profileOf } from "./form-cost.js";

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

interface Candidate {
  readonly form: Form;
  readonly graph: Graph;
  readonly ordering: Ordering;
  readonly cost: number;
}

type Verdict = [winner: Candidate, reason: string];
type Evaluate = (form: Form, graph: Graph) => Candidate;

/** Below this `avoidableShare` the two forms have much the same factor, and the normal equations are the smaller. */
const NOTABLE_SHARE = 0.25;
/** The second form is ordered only where the first costs this many times its least, as ordering takes time too. */
const ROOM_FOR_GAIN = { normal: 1.5, augmented: 3 };

/**
 * Picks the cheaper of the normal equations and the augmented system from the patterns alone. The form that looks
 * better is ordered first, and bounds rule out the other where they can: a dense column never leads to a huge AA'.
 */
export function chooseForm(matrices: KKTMatrices, context?: KKTContext, { quick }: ChoiceOptions = {}): FormChoice {
  const checkpoint = context && ((): void => context.checkpoint());
  const profile = profileOf(matrices.A);
  const evaluate: Evaluate = (form, graph) => {
    const ordering = quickOrdering(graph, checkpoint);
    return { form, graph, ordering, cost: formCost(form, profile, ordering) };
  };
  const [{ form, graph, ordering }, reason] = decide(matrices, profile, evaluate, checkpoint);
  return { form, ordering: quick ? ordering : improveOrdering(graph, ordering, checkpoint), reason };
}

function decide({ A, Q }: KKTMatrices, profile: Profile, evaluate: Evaluate, checkpoint?: () => void): Verdict {
  if (Q && !isDiagonal(Q)) return [evaluate("augmented", augmentedGraph(A, Q)), "Q is not diagonal"];
  const { entries, longestColumn, avoidableShare } = profile;
  const leastNormal = leastFormCost("normal", profile);
  const leastAugmented = leastFormCost("augmented", profile);

  if (longestColumn ** 2 > 4 * entries || (avoidableShare > 2 * NOTABLE_SHARE && leastNormal > 1.3 * leastAugmented)) {
    const augmented = evaluate("augmented", augmentedGraph(A));
    const inDoubt = augmented.cost > ROOM_FOR_GAIN.normal * leastNormal;
    const limit = Math.min(2 * augmented.ordering.nonzeros, MOST_NORMAL_ENTRIES);
    const graph = inDoubt ? normalGraphWithin(limit, A, checkpoint) : undefined;
    if (graph) return cheaper(evaluate("normal", graph), augmented);
    return [augmented, `columns of up to ${longestColumn} entries would fill the normal equations`];
  }

  const graph = normalGraphWithin(MOST_NORMAL_ENTRIES, A, checkpoint);
  if (!graph) return [evaluate("augmented", augmentedGraph(A)), "the normal equations would not fit in memory"];
  const normal = evaluate("normal", graph);
  if (avoidableShare > NOTABLE_SHARE && normal.cost * avoidableShare > ROOM_FOR_GAIN.augmented * leastAugmented) {
    return cheaper(normal, evaluate("augmented", augmentedGraph(A)));
  }
  return [normal, "the columns are short enough for the normal equations"];
}

function cheaper(normal: Candidate, augmented: Candidate): Verdict {
  const ratio = Number((normal.cost / augmented.cost).toPrecision(2));
  const reason = `the normal equations cost about ${ratio} times as much as the augmented system`;
  return [normal.cost <= augmented.cost ? normal : augmented, reason];
}
