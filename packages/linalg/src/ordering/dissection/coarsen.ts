import type { Random, WeightedGraph } from "./weighted-graph.js";

/** Nodes are shuffled among near neighbours in memory only, which spares the cache. */
const SHUFFLE_REACH = 16;

export interface Coarsening {
  readonly coarse: WeightedGraph;
  /** The coarse node that holds each fine one. */
  readonly holder: Int32Array;
}

/** Contracts a heavy-edge matching, making no node heavier than `heaviest`. */
export function coarsen(graph: WeightedGraph, heaviest: number, random: Random): Coarsening {
  return contract(graph, match(graph, heaviest, random));
}

/** Each node's mate, or the node itself. */
function match(graph: WeightedGraph, heaviest: number, random: Random): Int32Array {
  const { size, start, neighbours, nodeWeight, edgeWeight } = graph;
  const mate = new Int32Array(size).fill(-1);
  const order = visitingOrder(graph, random);
  let single = 0;
  for (let k = 0; k < size; k++) {
    const node = order[k];
    if (mate[node] >= 0) continue;
    const room = heaviest - nodeWeight[node];
    let best = -1;
    let bestRating = 0;
    for (let p = start[node], end = start[node + 1]; p < end; p++) {
      const other = neighbours[p];
      if (mate[other] >= 0 || nodeWeight[other] > room) continue;
      // Nodes of high degree belong in separators, so they are kept apart from the rest for as long as possible.
      const rating = edgeWeight[p] / (start[other + 1] - start[other]);
      if (rating <= bestRating) continue;
      best = other;
      bestRating = rating;
    }
    if (best < 0) order[single++] = node;
    else {
      mate[node] = best;
      mate[best] = node;
    }
  }

  // The leaves of a star have no edge to contract. Where they are many, those that share a neighbour pair up.
  const waiting = 4 * single > size ? new Int32Array(size).fill(-1) : undefined;
  for (let k = 0; k < single; k++) {
    const node = order[k];
    mate[node] = node;
    if (!waiting || start[node] === start[node + 1] || 2 * nodeWeight[node] > heaviest) continue;
    let strongest = start[node];
    for (let p = strongest + 1; p < start[node + 1]; p++) if (edgeWeight[p] > edgeWeight[strongest]) strongest = p;
    const other = waiting[neighbours[strongest]];
    waiting[neighbours[strongest]] = other < 0 ? node : -1;
    if (other < 0) continue;
    mate[node] = other;
    mate[other] = node;
  }
  return mate;
}

/** Low degrees first, as they have the fewest mates to choose from, and at random among equals. */
function visitingOrder({ size, start }: WeightedGraph, random: Random): Int32Array {
  const cap = Math.ceil(start[size] / size);
  const next = new Int32Array(cap + 2);
  for (let node = 0; node < size; node++) next[Math.min(start[node + 1] - start[node], cap) + 1]++;
  for (let degree = 0; degree <= cap; degree++) next[degree + 1] += next[degree];
  const begin = next.slice();
  const order = new Int32Array(size);
  for (let node = 0; node < size; node++) {
    const degree = Math.min(start[node + 1] - start[node], cap);
    const at = next[degree]++;
    const swap = at - random(Math.min(at - begin[degree] + 1, SHUFFLE_REACH));
    order[at] = order[swap];
    order[swap] = node;
  }
  return order;
}

function contract(graph: WeightedGraph, mate: Int32Array): Coarsening {
  const { start: fineStart, neighbours: fineNeighbours, edgeWeight: fineEdgeWeight } = graph;
  const holder = new Int32Array(graph.size);
  let size = 0;
  for (let node = 0; node < graph.size; node++) holder[node] = mate[node] < node ? holder[mate[node]] : size++;

  const start = new Int32Array(size + 1);
  const neighbours = new Int32Array(fineStart[graph.size]);
  const edgeWeight = new Int32Array(fineStart[graph.size]);
  const nodeWeight = new Int32Array(size);
  const slot = new Int32Array(size).fill(-1);
  let count = 0;
  for (let node = 0; node < graph.size; node++) {
    if (mate[node] < node) continue;
    const own = holder[node];
    const begin = count;
    for (let member = node; ; member = mate[node]) {
      nodeWeight[own] += graph.nodeWeight[member];
      for (let p = fineStart[member], end = fineStart[member + 1]; p < end; p++) {
        const other = holder[fineNeighbours[p]];
        const at = slot[other];
        if (at >= begin) edgeWeight[at] += fineEdgeWeight[p];
        else if (other !== own) {
          slot[other] = count;
          neighbours[count] = other;
          edgeWeight[count++] = fineEdgeWeight[p];
        }
      }
      if (member === mate[node]) break;
    }
    start[own + 1] = count;
  }
  return { coarse: { size, start, neighbours, nodeWeight, edgeWeight, totalWeight: graph.totalWeight }, holder };
}
