import type { Adjacency } from "../ordering/adjacency.js";
import type { Pace } from "../ordering/pace.js";

/**
 * The entries in each column of L, diagonal included, in time nearly linear in the graph. The tree must be
 * postordered. Gilbert, Ng and Peyton (1994), SIAM J. Matrix Anal. Appl. 15(4).
 *
 * Row i of L is a subtree rooted at i. Put +1 on each of its leaves, -1 where consecutive leaves meet and -1 above i:
 * the sum over the descendants of j is then 1 where the row holds j, and 0 elsewhere.
 */
export function columnCounts(
  graph: Adjacency,
  permutation: Int32Array,
  inverse: Int32Array,
  parent: Int32Array,
  pace: Pace,
): Int32Array {
  const { size, start, neighbours } = graph;
  const counts = new Int32Array(size);
  const descendants = new Int32Array(size);
  const latestEntry = new Int32Array(size).fill(-1);
  // Leads from a finished node to its lowest unfinished ancestor.
  const link = new Int32Array(size);
  for (let j = 0; j < size; j++) link[j] = j;

  for (let j = 0; j < size; j++) {
    const node = permutation[j];
    pace.spend(start[node + 1] - start[node]);
    const firstDescendant = j - descendants[j];
    let count = firstDescendant === j ? 1 : 0;
    for (let p = start[node], end = start[node + 1]; p < end; p++) {
      const i = inverse[neighbours[p]];
      if (i < j) continue;
      let meeting = latestEntry[i];
      latestEntry[i] = j;
      if (meeting >= firstDescendant) continue;
      count++;
      if (meeting < 0) continue;
      for (; link[meeting] !== meeting; meeting = link[meeting]) link[meeting] = link[link[meeting]];
      counts[meeting]--;
    }
    counts[j] += count;
    const above = parent[j];
    if (above < 0) continue;
    counts[above] += counts[j] - 1;
    descendants[above] += descendants[j] + 1;
    link[j] = above;
  }
  return counts;
}
