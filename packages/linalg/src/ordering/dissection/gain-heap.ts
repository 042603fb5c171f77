/** A binary heap of nodes with the largest gain on top. Gains may only rise. */
export class GainHeap {
  private readonly nodes: Int32Array;
  private readonly gains: Int32Array;
  private readonly place: Int32Array;
  size = 0;

  constructor(capacity: number) {
    this.nodes = new Int32Array(capacity);
    this.gains = new Int32Array(capacity);
    this.place = new Int32Array(capacity);
  }

  push(node: number, gain: number): void {
    this.siftUp(this.size++, node, gain);
  }

  /** The node must be in the heap. */
  raise(node: number, by: number): void {
    const at = this.place[node];
    this.siftUp(at, node, this.gains[at] + by);
  }

  pop(): number {
    const { nodes, gains, place } = this;
    const top = nodes[0];
    const size = --this.size;
    const gain = gains[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && gains[child + 1] > gains[child]) child++;
      if (gains[child] <= gain) break;
      gains[at] = gains[child];
      nodes[at] = nodes[child];
      place[nodes[at]] = at;
      at = child;
    }
    gains[at] = gain;
    nodes[at] = nodes[size];
    place[nodes[at]] = at;
    return top;
  }

  private siftUp(from: number, node: number, gain: number): void {
    const { nodes, gains, place } = this;
    let at = from;
    while (at > 0) {
      const above = (at - 1) >> 1;
      if (gains[above] >= gain) break;
      gains[at] = gains[above];
      nodes[at] = nodes[above];
      place[nodes[at]] = at;
      at = above;
    }
    gains[at] = gain;
    nodes[at] = node;
    place[node] = at;
  }
}
