import type { Arena } from "./arena.js";

/**
 * The rows of a matrix, or its columns: each a linked list of entries, walked with
 * `for (let e = head[line]; e >= 0; e = next[e])`. Changed lines wait in a queue.
 */
export class Lines {
  readonly head: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** For each entry, the line that crosses this one there: its column in a row, its row in a column. */
  readonly crossing: Int32Array;
  readonly length: Int32Array;
  /** A hash of each line's pattern. */
  readonly signature: Int32Array;
  readonly removed: Uint8Array;
  readonly count: number;
  remaining: number;
  waiting: number;
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private front = 0;

  constructor(count: number, capacity: number, arena: Arena) {
    this.count = count;
    this.remaining = count;
    this.head = arena.integers(count).fill(-1);
    this.next = arena.integers(capacity);
    this.previous = arena.integers(capacity);
    this.crossing = arena.integers(capacity);
    this.length = arena.integers(count);
    this.signature = arena.integers(count);
    this.removed = arena.flags(count);
    this.queue = arena.integers(count);
    this.queued = arena.flags(count).fill(1);
    for (let line = 0; line < count; line++) this.queue[line] = line;
    this.waiting = count;
  }

  link(line: number, entry: number, crossing: number): void {
    const first = this.head[line];
    this.next[entry] = first;
    this.previous[entry] = -1;
    this.crossing[entry] = crossing;
    if (first >= 0) this.previous[first] = entry;
    this.head[line] = entry;
    this.length[line]++;
    this.signature[line] ^= scramble(crossing);
  }

  unlink(line: number, entry: number): void {
    this.detach(line, entry);
    this.enqueue(line);
  }

  moveToFront(line: number, entry: number): void {
    this.detach(line, entry);
    this.link(line, entry, this.crossing[entry]);
  }

  enqueue(line: number): void {
    if (this.queued[line]) return;
    this.queued[line] = 1;
    const at = this.front + this.waiting++;
    this.queue[at < this.count ? at : at - this.count] = line;
  }

  dequeue(): number {
    const line = this.queue[this.front];
    this.front = this.front + 1 < this.count ? this.front + 1 : 0;
    this.waiting--;
    this.queued[line] = 0;
    return line;
  }

  /** The lines that remain, in order. */
  survivors(): Int32Array {
    const kept = new Int32Array(this.remaining);
    for (let line = 0, at = 0; line < this.count; line++) if (!this.removed[line]) kept[at++] = line;
    return kept;
  }

  private detach(line: number, entry: number): void {
    const before = this.previous[entry];
    const after = this.next[entry];
    if (before >= 0) this.next[before] = after;
    else this.head[line] = after;
    if (after >= 0) this.previous[after] = before;
    this.length[line]--;
    this.signature[line] ^= scramble(this.crossing[entry]);
  }
}

/** Spreads a key over 32 bits. */
export function scramble(key: number): number {
  const mixed = Math.imul(key + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}
