import { GainHeap } from "./gain-heap.js";
import type { WeightedGraph } from "./weighted-graph.js";

/** Every node is on side 0, on side 1 or in the separator, and no edge joins the two sides. */
export const SEPARATOR = 2;

/** The graphs of linear programs often have their best separators far from the middle. */
const LARGEST_SHARE = 0.9;
const MOST_PASSES = 12;
/** A pass ends after this many moves without a new best. */
const PATIENCE = 300;

export interface Bisection {
  readonly side: Uint8Array;
  /** Of side 0, side 1 and the separator. */
  readonly weights: Int32Array;
}

/** Lower is better: the separator's weight over the product of the sides'. Any balanced split beats any other. */
export function bisectionCost({ weights }: Bisection): number {
  const excess = Math.max(weights[0], weights[1]) - LARGEST_SHARE * (weights[0] + weights[1] + weights[SEPARATOR]);
  const ratio = (weights[SEPARATOR] + 1) / ((weights[0] + 1) * (weights[1] + 1));
  return excess > 0 ? 2 ** 31 + excess : ratio;
}

/**
 * Shrinks vertex separators by the moves of Fiduccia and Mattheyses, as adapted by Ashcraft and Liu (1994): a node
 * leaves the separator for one side and pulls in its neighbours from the other. A pass moves towards one side only.
 */
export class Refiner {
  private readonly heap: GainHeap;
  /** The moves of a pass: a node pulled in, or the complement of one that left. */
  private readonly moves: Int32Array;

  constructor(capacity: number) {
    this.heap = new GainHeap(capacity);
    this.moves = new Int32Array(2 * capacity);
  }

  refine(graph: WeightedGraph, bisection: Bisection): void {
    let towards = bisection.weights[0] < bisection.weights[1] ? 0 : 1;
    for (let pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++, towards = 1 - towards) {
      failures = this.pass(graph, bisection, towards) ? 0 : failures + 1;
    }
  }

  /** Makes the best move again and again, even uphill, and keeps the best state seen. True where that is a new one. */
  private pass(graph: WeightedGraph, bisection: Bisection, towards: number): boolean {
    const { size, start, neighbours, nodeWeight } = graph;
    const { side, weights } = bisection;
    const { heap, moves } = this;
    const away = 1 - towards;

    heap.size = 0;
    for (let node = 0; node < size; node++) {
      if (side[node] !== SEPARATOR) continue;
      let gain = nodeWeight[node];
      for (let p = start[node], end = start[node + 1]; p < end; p++) {
        if (side[neighbours[p]] === away) gain -= nodeWeight[neighbours[p]];
      }
      heap.push(node, gain);
    }

    const patience = Math.min(3 * heap.size, PATIENCE);
    const fullest = LARGEST_SHARE * graph.totalWeight;
    let best = bisectionCost(bisection);
    let made = 0;
    let kept = 0;
    for (let idle = 0; heap.size > 0 && idle <= patience; idle++) {
      const node = heap.pop();
      if (weights[towards] + nodeWeight[node] > fullest) break;
      side[node] = towards;
      weights[towards] += nodeWeight[node];
      weights[SEPARATOR] -= nodeWeight[node];
      moves[made++] = ~node;
      for (let p = start[node], end = start[node + 1]; p < end; p++) {
        const pulled = neighbours[p];
        if (side[pulled] !== away) continue;
        const weight = nodeWeight[pulled];
        let gain = weight;
        for (let q = start[pulled], last = start[pulled + 1]; q < last; q++) {
          const other = neighbours[q];
          if (side[other] === away) gain -= nodeWeight[other];
          else if (side[other] === SEPARATOR) heap.raise(other, weight);
        }
        side[pulled] = SEPARATOR;
        weights[away] -= weight;
        weights[SEPARATOR] += weight;
        moves[made++] = pulled;
        heap.push(pulled, gain);
      }
      const now = bisectionCost(bisection);
      if (now < best) {
        best = now;
        kept = made;
        idle = -1;
      }
    }

    while (made > kept) {
      const move = moves[--made];
      const node = move < 0 ? ~move : move;
      weights[side[node]] -= nodeWeight[node];
      side[node] = move < 0 ? SEPARATOR : away;
      weights[side[node]] += nodeWeight[node];
    }
    return kept > 0;
  }
}
