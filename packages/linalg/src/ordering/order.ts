import { analyseOrder, type Ordering, type OrderingMethod } from "../symbolic/analyse-order.js";
import { hubDegree, orderingWork } from "./degree-limits.js";
import { dissect } from "./dissection/dissect.js";
import type { Graph } from "./graph.js";
import { minimumDegree } from "./minimum-degree.js";

export type { Ordering };

export interface OrderOptions {
  /** Default: "auto", which starts from a quick "amd" and tries the others where the factor is costly enough to repay them. */
  readonly method?: "auto" | OrderingMethod;
  /** Called now and then; it may throw to end the work. */
  readonly checkpoint?: () => void;
}

/**
 * A further order is tried while one factorisation takes this many flops for each unit of `orderingWork`. At these
 * ratios its usual gain, over some 25 factorisations, pays for its time.
 */
const WORTHWHILE = { fill: 250, dissection: 500, multisection: 1200, anotherDissection: 15_000 };
const MOST_DISSECTIONS = 4;

/** A fill-reducing elimination order. The same graph always gets the same order. */
export function orderGraph(graph: Graph, { method = "auto", checkpoint }: OrderOptions = {}): Ordering {
  switch (method) {
    case "auto":
      return improveOrdering(graph, quickOrdering(graph, checkpoint), checkpoint);
    case "amd":
    case "fill":
      return analyseOrder(graph, minimumDegree(graph, { byFill: method === "fill", checkpoint }), method, checkpoint);
    case "dissection":
      return orderByStages(graph, dissect(graph, 0, checkpoint), checkpoint);
    case "natural":
      return analyseOrder(
        graph,
        new Int32Array(graph.size).map((_, k) => k),
        method,
        checkpoint,
      );
  }
}

/** Minimum degree with the hubs set aside: up to eight times faster, for a little more fill. */
export function quickOrdering(graph: Graph, checkpoint?: () => void): Ordering {
  return analyseOrder(graph, minimumDegree(graph, { degreeLimit: hubDegree(graph), checkpoint }), "amd", checkpoint);
}

/** The cheapest of `first` and those other orders that are worth their time. */
export function improveOrdering(graph: Graph, first: Ordering, checkpoint?: () => void): Ordering {
  const work = orderingWork(graph);
  // A factor with little fill leaves nothing to gain, however costly it is.
  if (first.flops <= WORTHWHILE.fill * work || first.nonzeros < 0.75 * graph.start[graph.size]) return first;

  let best = first;
  const consider = (other: Ordering): void => {
    if (other.flops < best.flops) best = other;
  };
  for (let round = 0; round < MOST_DISSECTIONS; round++) {
    if (best.flops <= (round === 0 ? WORTHWHILE.dissection : round * WORTHWHILE.anotherDissection) * work) break;
    const stages = dissect(graph, round, checkpoint);
    consider(orderByStages(graph, stages, checkpoint));
    if (best.flops <= WORTHWHILE.multisection * work) break;
    // All separators as one stage: Ashcraft and Liu (1998), SIAM J. Matrix Anal. Appl. 19(3).
    consider(orderByStages(graph, stages.map(Math.sign), checkpoint));
    // Such a graph has no good separators, and further tries would find none either.
    if (best === first) break;
  }
  if (best === first) consider(orderGraph(graph, { method: "fill", checkpoint }));
  return best;
}

function orderByStages(graph: Graph, stages: Int32Array, checkpoint?: () => void): Ordering {
  return analyseOrder(graph, minimumDegree(graph, { stages, byFill: true, checkpoint }), "dissection", checkpoint);
}
