import type { Int } from "@mehrotra/core";
import { NONE } from "./degree-lists.js";
import type { QuotientGraph } from "./quotient-graph.js";

/** Variables with equal lists stay alike to the end, so they are merged into one supervariable. */
export class Twins {
  private readonly graph: QuotientGraph;
  private readonly bucketOf: Int32Array;
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly marks: Int32Array;
  private mark: Int = 0;

  constructor(graph: QuotientGraph) {
    const size = graph.first.length;
    this.graph = graph;
    this.bucketOf = new Int32Array(size);
    this.head = new Int32Array(1 << (32 - Math.clz32(size))).fill(NONE);
    this.next = new Int32Array(size);
    this.marks = new Int32Array(size);
  }

  /** Files a variable by the sum of its list. */
  file(variable: Int, sum: Int): void {
    const bucket = sum & (this.head.length - 1);
    this.bucketOf[variable] = bucket;
    this.next[variable] = this.head[bucket];
    this.head[bucket] = variable;
  }

  /** Merges the twins among an element's variables, which must all be filed. Each takes the earlier of two stages. */
  mergeWithin(element: Int, stages: Int32Array): void {
    const { lists, first, length, weight } = this.graph;
    const { bucketOf, head, next } = this;
    for (let p = first[element], last = p + length[element]; p < last; p++) {
      if (weight[lists[p]] === 0) continue;
      const bucket = bucketOf[lists[p]];
      for (let i = head[bucket]; i !== NONE && next[i] !== NONE; i = next[i]) this.mergeInto(i, stages);
      head[bucket] = NONE;
    }
  }

  private mergeInto(i: Int, stages: Int32Array): void {
    const { graph, next, marks } = this;
    const { lists, first, length, weight } = graph;
    const mark = (this.mark + 1) | 0;
    for (let before = i, j = next[i]; j !== NONE; j = next[j]) {
      let alike = length[j] === length[i];
      // Every list begins with the newest element, so the comparison starts after it.
      if (alike && this.mark !== mark) {
        for (let k = first[i] + 1, end = first[i] + length[i]; k < end; k++) marks[lists[k]] = mark;
        this.mark = mark;
      }
      for (let k = first[j] + 1, end = first[j] + length[j]; alike && k < end; k++) alike = marks[lists[k]] === mark;
      if (alike) {
        weight[i] += weight[j];
        stages[i] = Math.min(stages[i], stages[j]);
        graph.merge(j, i);
        next[before] = next[j];
      } else before = j;
    }
  }
}
