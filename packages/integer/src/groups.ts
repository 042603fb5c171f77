/** Disjoint sets of columns, by union and find. */
export class Groups {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, j) => j);
  }

  /** The member that stands for j's set. */
  find(j: number): number {
    const { parent } = this;
    while (parent[j] !== j) j = parent[j] = parent[parent[j]];
    return j;
  }

  join(a: number, b: number): void {
    this.parent[this.find(a)] = this.find(b);
  }
}
