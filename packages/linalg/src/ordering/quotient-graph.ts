import { NONE } from "./degree-lists.js";
import type { Graph } from "./graph.js";
import type { Pace } from "./pace.js";

/** Entries copied at a time, since a large graph takes seconds. */
const COPY_SIZE = 1 << 22;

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
  free: number;

  constructor({ size, start, neighbours }: Graph, pace: Pace) {
    this.free = start[size];
    this.lists = new Int32Array(this.free + (this.free >> 2) + 2 * size);
    for (let from = 0; from < this.free; from += COPY_SIZE) {
      const part = neighbours.subarray(from, Math.min(from + COPY_SIZE, this.free));
      this.lists.set(part, from);
      pace.spend(part.length);
    }
    this.first = start.slice(0, size);
    this.length = new Int32Array(size);
    this.elementCount = new Int32Array(size);
    this.weight = new Int32Array(size).fill(1);
    this.nextMember = new Int32Array(size);
    for (let i = 0; i < size; i++) {
      this.length[i] = start[i + 1] - start[i];
      this.nextMember[i] = i;
    }
  }

  /** Takes `variable` out of the graph, to be ordered straight after `leader`. */
  merge(variable: number, leader: number): void {
    const { nextMember } = this;
    const after = nextMember[leader];
    nextMember[leader] = nextMember[variable];
    nextMember[variable] = after;
    this.drop(variable);
  }

  drop(variable: number): void {
    this.weight[variable] = 0;
    this.first[variable] = NONE;
  }

  /** Makes room for `count` entries at `free`, which may move every list. */
  reserve(count: number): void {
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
