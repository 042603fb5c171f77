import { analyseOrder, type Ordering, type OrderingMethod } from "../symbolic/analyse-order.js";
import { minimumDegree } from "./amd.js";
import type { Graph } from "./graph.js";

export type { Ordering };

export interface OrderOptions {
  /** Default: "auto". */
  readonly method?: "auto" | OrderingMethod;
  /** Called now and then; it may throw to end the work. */
  readonly checkpoint?: () => void;
}

/** A fill-reducing elimination order. The same graph always gets the same order. */
export function orderGraph(graph: Graph, { method = "auto", checkpoint }: OrderOptions = {}): Ordering {
  if (method === "natural")
    return analyseOrder(
      graph,
      new Int32Array(graph.size).map((_, k) => k),
      method,
    );
  return analyseOrder(graph, minimumDegree(graph, graph.size, checkpoint), "amd");
}
