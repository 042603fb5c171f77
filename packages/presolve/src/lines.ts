import type { Int } from "@mehrotra/core";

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
  readonly count: Int;
  remaining: Int;
  waiting: Int;
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private front: Int = 0;

  constructor(count: Int, capacity: Int) {
    this.count = count;
    this.remaining = count;
    this.head = new Int32Array(count).fill(-1);
    this.next = new Int32Array(capacity);
    this.previous = new Int32Array(capacity);
    this.crossing = new Int32Array(capacity);
    this.length = new Int32Array(count);
    this.signature = new Int32Array(count);
    this.removed = new Uint8Array(count);
    this.queue = new Int32Array(count);
    this.queued = new Uint8Array(count).fill(1);
    for (let line = 0; line < count; line++) this.queue[line] = line;
    this.waiting = count;
  }

  link(line: Int, entry: Int, crossing: Int): void {
    const first = this.head[line];
    this.next[entry] = first;
    this.previous[entry] = -1;
    this.crossing[entry] = crossing;
    if (first >= 0) this.previous[first] = entry;
    this.head[line] = entry;
    this.length[line] += 1;
    this.signature[line] ^= scramble(crossing);
  }

  unlink(line: Int, entry: Int): void {
    this.detach(line, entry);
    this.enqueue(line);
  }

  moveToFront(line: Int, entry: Int): void {
    this.detach(line, entry);
    this.link(line, entry, this.crossing[entry]);
  }

  enqueue(line: Int): void {
    if (this.queued[line]) return;
    this.queued[line] = 1;
    const at = this.front + this.waiting++;
    this.queue[at < this.count ? at : at - this.count] = line;
  }

  dequeue(): Int {
    const line = this.queue[this.front];
    this.front = this.front + 1 < this.count ? this.front + 1 : 0;
    this.waiting--;
    this.queued[line] = 0;
    return line;
  }

  private detach(line: Int, entry: Int): void {
    const before = this.previous[entry];
    const after = this.next[entry];
    if (before >= 0) this.next[before] = after;
    else this.head[line] = after;
    if (after >= 0) this.previous[after] = before;
    this.length[line] -= 1;
    this.signature[line] ^= scramble(this.crossing[entry]);
  }
}

/** Spreads a key over 32 bits. */
export function scramble(key: Int): Int {
  const mixed = Math.imul(key + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}
