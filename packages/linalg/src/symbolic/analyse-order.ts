import { adoptGraph, type Graph } from "../ordering/graph.js";
import { withSpace } from "../ordering/space.js";
import { Analysis } from "./analysis.js";

/** Approximate minimum degree, approximate minimum fill, nested dissection, or the order given. */
export type OrderingMethod = "amd" | "fill" | "dissection" | "natural";

/** An elimination order and the shape of the factor L that it gives. The tree and the counts use the new numbers. */
export interface Ordering {
  /** New to old, in a postorder of the elimination tree. */
  readonly permutation: Int32Array;
  /** Old to new. */
  readonly inverse: Int32Array;
  /** The elimination tree, with -1 at its roots. */
  readonly parent: Int32Array;
  /** The entries in each column of L, diagonal included. */
  readonly columnCounts: Int32Array;
  readonly nonzeros: number;
  /** Of one factorisation: the sum of the squared column counts. */
  readonly flops: number;
  readonly method: OrderingMethod;
}

export function analyseOrder(
  graph: Graph,
  order: Int32Array,
  method: OrderingMethod,
  checkpoint?: () => void,
): Ordering {
  return withSpace(4 * graph.start[graph.size] + 56 * graph.size, checkpoint, (space, pace) => {
    const analysis = space.create(Analysis, adoptGraph(space, graph), space.adopt(order), pace);
    return {
      permutation: space.keep(analysis.permutation),
      inverse: space.keep(analysis.inverse),
      parent: space.keep(analysis.parent),
      columnCounts: space.keep(analysis.columnCounts),
      nonzeros: analysis.nonzeros,
      flops: analysis.flops,
      method,
    };
  });
}
