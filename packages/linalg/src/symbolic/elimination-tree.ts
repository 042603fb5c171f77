import type { Adjacency } from "../ordering/adjacency.js";
import type { Pace } from "../ordering/pace.js";

/**
 * parent[k] = the row of the first entry below the diagonal in column k of L, or -1, where LL' is the permuted matrix.
 * Liu (1986), ACM Trans. Math. Softw. 12(2).
 */
export function eliminationTree(
  graph: Adjacency,
  permutation: Int32Array,
  inverse: Int32Array,
  pace: Pace,
): Int32Array {
  const { size, start, neighbours } = graph;
  const parent = new Int32Array(size).fill(-1);
  // The highest known ancestor. No node has ancestor 0, so that stands for none.
  const shortcut = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    const node = permutation[k];
    pace.spend(start[node + 1] - start[node]);
    for (let p = start[node], end = start[node + 1]; p < end; p++) {
      for (let i = inverse[neighbours[p]]; i < k; ) {
        const above = shortcut[i];
        shortcut[i] = k;
        if (above === 0) {
          parent[i] = k;
          break;
        }
        i = above;
      }
    }
  }
  return parent;
}

/**
 * Each node's place in a postorder of a forest whose parents are numbered above their children.
 * Siblings keep their order.
 */
export function postorder(parent: Int32Array): Int32Array {
  const size = parent.length;
  const span = new Int32Array(size).fill(1);
  for (let k = 0; k < size; k++) if (parent[k] >= 0) span[parent[k]] += span[k];

  // From the top down, each subtree takes the end of its parent's range. `span` becomes the end of what is left.
  const place = new Int32Array(size);
  for (let k = size - 1, rootsEnd = size; k >= 0; k--) {
    const above = parent[k];
    const end = above < 0 ? rootsEnd : span[above];
    if (above < 0) rootsEnd -= span[k];
    else span[above] -= span[k];
    span[k] = end - 1;
    place[k] = end - 1;
  }
  return place;
}
