import type { SavedBasis } from "@mehrotra/simplex";

export interface Node {
  readonly parent: Node | undefined;
  readonly depth: number;
  /** Pairs of a term and its lower bound: the decision, and then what solving the node added. */
  readonly changes: number[];
  /** The parent's objective, and how far the decision moves its point. */
  readonly parentObjective: number;
  readonly distance: number;
  bound: number;
  /** A guess at the best objective below the node. */
  readonly estimate: number;
  basis: SavedBasis | undefined;
}

/** A binary heap by bound, and then by estimate. */
export class OpenNodes {
  readonly nodes: Node[] = [];

  get bound(): number {
    return this.nodes.length > 0 ? this.nodes[0].bound : Infinity;
  }

  push(node: Node): void {
    this.rise(this.nodes.push(node) - 1, node);
  }

  /** Removes the node with the least bound, or the one with the least estimate near the top. */
  take(byEstimate: boolean): Node {
    const { nodes } = this;
    let at = 0;
    for (let k = 1; byEstimate && k < Math.min(nodes.length, 2000); k++)
      if (nodes[k].estimate < nodes[at].estimate) at = k;
    const taken = nodes[at];
    const last = nodes.pop() as Node;
    if (last === taken) return taken;
    for (let child = 2 * at + 1; child < nodes.length; child = 2 * at + 1) {
      if (child + 1 < nodes.length && precedes(nodes[child + 1], nodes[child])) child++;
      nodes[at] = nodes[child];
      at = child;
    }
    this.rise(at, last);
    return taken;
  }

  private rise(at: number, node: Node): void {
    const { nodes } = this;
    for (; at > 0 && precedes(node, nodes[(at - 1) >> 1]); at = (at - 1) >> 1) nodes[at] = nodes[(at - 1) >> 1];
    nodes[at] = node;
  }
}

function precedes(a: Node, b: Node): boolean {
  return (a.bound - b.bound || a.estimate - b.estimate || b.depth - a.depth) < 0;
}
