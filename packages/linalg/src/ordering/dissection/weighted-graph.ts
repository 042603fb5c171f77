import type { Graph } from "../graph.js";

/** A graph whose nodes and edges each stand for several of a finer one. */
export interface WeightedGraph extends Graph {
  readonly nodeWeight: Int32Array;
  readonly edgeWeight: Int32Array;
  readonly totalWeight: number;
}

/** Returns a whole number from 0 up to `bound`. */
export type Random = (bound: number) => number;

/** Marsaglia's xorshift (2003), seeded so that a graph always gets the same order. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed + 1, 0x2545f491);
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 2) % bound;
  };
}

/** The graph among `nodes`, with unit weights. `local` is scratch that holds -1 for every node, before and after. */
export function subgraph(graph: Graph, nodes: Int32Array, local: Int32Array): WeightedGraph {
  const size = nodes.length;
  let capacity = 0;
  for (let k = 0; k < size; k++) {
    local[nodes[k]] = k;
    capacity += graph.start[nodes[k] + 1] - graph.start[nodes[k]];
  }
  const start = new Int32Array(size + 1);
  const neighbours = new Int32Array(capacity);
  let count = 0;
  for (let k = 0; k < size; k++) {
    for (let p = graph.start[nodes[k]], end = graph.start[nodes[k] + 1]; p < end; p++) {
      const other = local[graph.neighbours[p]];
      if (other >= 0) neighbours[count++] = other;
    }
    start[k + 1] = count;
  }
  for (let k = 0; k < size; k++) local[nodes[k]] = -1;
  const ones = new Int32Array(Math.max(size, count)).fill(1);
  return { size, start, neighbours, nodeWeight: ones, edgeWeight: ones, totalWeight: size };
}
