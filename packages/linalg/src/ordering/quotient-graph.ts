import type { Int } from "@mehrotra/core";
import type { Adjacency } from "./adjacency.js";
import { NONE } from "./degree-lists.js";
import type { Pace } from "./pace.js";

/**
 * A partly eliminated graph in little more than its first storage (George and Liu, 1980). An eliminated node lives on
 * as an element: the list of the variables that its elimination joined into a clique. A variable lists its elements
 * and then the variables it still meets directly.
 */
export class QuotientGraph {
  readonly lists: Int32Array;
  /** Where each node's list begins, or NONE once the node is absorbed or merged. */
  readonly first: Int32Array;
  readonly length: Int32Array;
  /** How many entries of a variable's list are elements. */
  readonly elementCount: Int32Array;
  /** How many first nodes a variable stands for: 0 for elements and merged variables. */
  readonly weight: Int32Array;
  /** Each variable and those merged into it form a ring. */
  readonly nextMember: Int32Array;
  /** The unused end of `lists`. */
  free: Int = 0;

  constructor(graph: Adjacency, pace: Pace) {
    const { size, start, neighbours } = graph;
    const lists = new Int32Array(start[size] + (start[size] >> 2) + 2 * size);
    this.lists = lists;
    this.first = new Int32Array(size);
    this.length = new Int32Array(size);
    this.elementCount = new Int32Array(size);
    this.weight = new Int32Array(size).fill(1);
    this.nextMember = new Int32Array(size);
    this.free = start[size];
    for (let i = 0; i < size; i++) {
      for (let k = start[i], end = start[i + 1]; k < end; k++) lists[k] = neighbours[k];
      this.first[i] = start[i];
      this.length[i] = start[i + 1] - start[i];
      this.nextMember[i] = i;
      pace.spend(this.length[i]);
    }
  }

  /** Takes `variable` out of the graph, to be ordered straight after `leader`. */
  merge(variable: Int, leader: Int): void {
    const { nextMember } = this;
    const after = nextMember[leader];
    nextMember[leader] = nextMember[variable];
    nextMember[variable] = after;
    this.drop(variable);
  }

  drop(variable: Int): void {
    this.weight[variable] = 0;
    this.first[variable] = NONE;
  }

  /** Makes room for `count` entries at `free`, which may move every list. */
  reserve(count: Int): void {
    const { lists, first, length, free } = this;
    if (free + count <= lists.length) return;

    // A live list trades its first entry for its owner's complement, so that one sweep can find them all.
    for (let node = 0; node < first.length; node++) {
      const at = first[node];
      if (at === NONE || length[node] === 0) continue;
      first[node] = lists[at];
      lists[at] = ~node;
    }
    let to = 0;
    for (let from = 0; from < free; ) {
      const node = ~lists[from++];
      if (node < 0) continue;
      lists[to] = first[node];
      first[node] = to++;
      for (let left = length[node] - 1; left > 0; left--) lists[to++] = lists[from++];
    }
    this.free = to;
  }
}
