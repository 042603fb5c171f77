import type { Graph } from "../ordering/graph.js";
import { Pace } from "../ordering/pace.js";
import { columnCounts } from "./column-counts.js";
import { eliminationTree, postorder } from "./elimination-tree.js";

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

/** Postorders an elimination order, which leaves its fill as it is, and counts its factor. Takes over `permutation`. */
export function analyseOrder(
  graph: Graph,
  permutation: Int32Array,
  method: OrderingMethod,
  checkpoint?: () => void,
): Ordering {
  const pace = new Pace(checkpoint);
  const { size } = graph;
  const inverse = new Int32Array(size);
  for (let k = 0; k < size; k++) inverse[permutation[k]] = k;

  const tree = eliminationTree(graph, permutation, inverse, pace);
  const place = postorder(tree);
  const parent = new Int32Array(size);
  for (let node = 0; node < size; node++) {
    const k = inverse[node];
    inverse[node] = place[k];
    permutation[place[k]] = node;
    parent[place[k]] = tree[k] < 0 ? -1 : place[tree[k]];
  }

  const counts = columnCounts(graph, permutation, inverse, parent, pace);
  let nonzeros = 0;
  let flops = 0;
  for (let k = 0; k < size; k++) {
    nonzeros += counts[k];
    flops += counts[k] * counts[k];
  }
  return { permutation, inverse, parent, columnCounts: counts, nonzeros, flops, method };
}
