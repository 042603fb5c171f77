/** Rows or columns in doubly linked lists, one list for each number of entries. */
export class CountLists {
  /** The first member with each count, or -1. */
  readonly first: Int32Array;
  readonly next: Int32Array;
  /** The member before; -1 for one in no list; `-2 - count` for the first of a list. */
  private readonly previous: Int32Array;
  size = 0;

  constructor(members: number, largestCount: number) {
    this.first = new Int32Array(largestCount + 1);
    this.next = new Int32Array(members);
    this.previous = new Int32Array(members);
  }

  clear(): void {
    this.first.fill(-1);
    this.previous.fill(-1);
    this.size = 0;
  }

  /** Puts a member in the list for `count`, or in none where that is 0. */
  move(member: number, count: number): void {
    const { first, next, previous } = this;
    const before = previous[member];
    if (before !== -1) {
      const after = next[member];
      if (before >= 0) next[before] = after;
      else first[-2 - before] = after;
      if (after >= 0) previous[after] = before;
      previous[member] = -1;
      this.size--;
    }
    if (count === 0) return;
    const head = first[count];
    if (head >= 0) previous[head] = member;
    next[member] = head;
    previous[member] = -2 - count;
    first[count] = member;
    this.size++;
  }
}
