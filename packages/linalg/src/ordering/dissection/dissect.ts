import { denseDegree } from "../degree-limits.js";
import type { Graph } from "../graph.js";
import { Bisector } from "./bisect.js";
import { SEPARATOR } from "./refine.js";
import { subgraph } from "./weighted-graph.js";

/** Parts are left whole at this size, or at this fraction of the graph: the flops lie in the top separators. */
const SMALLEST_LEAF = 200;
const LEAF_SHARE = 1 / 32;
const TOP_TRIALS = 3;

/**
 * Nested dissection (George, 1973), as stages for `minimumDegree`: stage 0 holds the parts left whole, and each
 * separator comes after those within the parts it separates.
 */
export function dissect(graph: Graph, seed: number, checkpoint?: () => void): Int32Array {
  const { size, start } = graph;
  const leafSize = Math.max(SMALLEST_LEAF, size * LEAF_SHARE);
  const bisector = new Bisector(size, seed, checkpoint);
  const local = new Int32Array(size).fill(-1);
  // Positive for the nodes of a separator, counting from the first.
  const depthOf = new Int32Array(size);
  const limit = denseDegree(size);

  let rest = local.map((_, node) => node).filter((node) => start[node + 1] - start[node] <= limit);
  let depth = 0;
  while (rest.length > 0) {
    depth++;
    const parts = components(graph, rest, leafSize);
    rest = new Int32Array(rest.length);
    let count = 0;
    for (const nodes of parts) {
      const { side, weights } = bisector.bisect(subgraph(graph, nodes, local), depth <= 2 ? TOP_TRIALS : 1);
      if (weights[0] === 0 || weights[1] === 0) continue;
      for (let k = 0; k < nodes.length; k++) {
        if (side[k] === SEPARATOR) depthOf[nodes[k]] = depth;
        else rest[count++] = nodes[k];
      }
    }
    rest = rest.subarray(0, count);
  }
  return depthOf.map((own) => (own === 0 ? 0 : depth + 1 - own));
}

/** The connected parts among `nodes` that are larger than `smallest`, each in breadth-first order. */
function components({ size, start, neighbours }: Graph, nodes: Int32Array, smallest: number): Int32Array[] {
  const unseen = new Uint8Array(size);
  for (const node of nodes) unseen[node] = 1;
  const queue = new Int32Array(nodes.length);
  const parts: Int32Array[] = [];
  let tail = 0;
  for (const root of nodes) {
    if (!unseen[root]) continue;
    const begin = tail;
    unseen[root] = 0;
    queue[tail++] = root;
    for (let head = begin; head < tail; head++) {
      for (let p = start[queue[head]], end = start[queue[head] + 1]; p < end; p++) {
        if (!unseen[neighbours[p]]) continue;
        unseen[neighbours[p]] = 0;
        queue[tail++] = neighbours[p];
      }
    }
    if (tail - begin > smallest) parts.push(queue.subarray(begin, tail));
  }
  return parts;
}
