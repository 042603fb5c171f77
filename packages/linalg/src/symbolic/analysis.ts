import { type Real, toReal } from "@mehrotra/core";
import type { Adjacency } from "../ordering/adjacency.js";
import type { Pace } from "../ordering/pace.js";
import { columnCounts } from "./column-counts.js";
import { eliminationTree, postorder } from "./elimination-tree.js";

/** Postorders an elimination order, which leaves its fill as it is, and counts its factor. See `Ordering`. */
export class Analysis {
  readonly permutation: Int32Array;
  readonly inverse: Int32Array;
  readonly parent: Int32Array;
  readonly columnCounts: Int32Array;
  nonzeros: Real = 0;
  flops: Real = 0;

  constructor(graph: Adjacency, order: Int32Array, pace: Pace) {
    const { size } = graph;
    const permutation = new Int32Array(size);
    const inverse = new Int32Array(size);
    const parent = new Int32Array(size);
    for (let k = 0; k < size; k++) inverse[order[k]] = k;
    const tree = eliminationTree(graph, order, inverse, pace);
    const place = postorder(tree);
    for (let node = 0; node < size; node++) {
      const k = inverse[node];
      inverse[node] = place[k];
      permutation[place[k]] = node;
      parent[place[k]] = tree[k] < 0 ? -1 : place[tree[k]];
    }
    this.permutation = permutation;
    this.inverse = inverse;
    this.parent = parent;
    this.columnCounts = columnCounts(graph, permutation, inverse, parent, pace);
    for (let k = 0; k < size; k++) {
      const count = toReal(this.columnCounts[k]);
      this.nonzeros += count;
      this.flops += count * count;
    }
  }
}
