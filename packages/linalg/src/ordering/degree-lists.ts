import type { Int } from "@mehrotra/core";

export const NONE = -1;

/** Nodes in doubly linked lists by degree. Among equals, the latest to enter leaves first. */
export class DegreeLists {
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  /** The first node of a list holds the complement of its degree here. */
  private readonly previous: Int32Array;
  private least: Int = 0;
  count: Int = 0;

  constructor(size: Int) {
    this.head = new Int32Array(size + 1).fill(NONE);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  insert(node: Int, degree: Int): void {
    const after = this.head[degree];
    if (after !== NONE) this.previous[after] = node;
    this.next[node] = after;
    this.previous[node] = ~degree;
    this.count++;
    this.head[degree] = node;
    if (degree < this.least) this.least = degree;
  }

  remove(node: Int): void {
    const before = this.previous[node];
    const after = this.next[node];
    if (after !== NONE) this.previous[after] = before;
    if (before >= 0) this.next[before] = after;
    else this.head[~before] = after;
    this.count--;
  }

  /** The lists must not all be empty. */
  takeLeast(): Int {
    let degree = this.least;
    while (this.head[degree] === NONE) degree++;
    this.least = degree;
    const node = this.head[degree];
    this.remove(node);
    return node;
  }
}
