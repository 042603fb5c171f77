import { enlarged, FIRST_CAPACITY, GROWTH } from "./room.js";

/** Random, so that no file can be made to collide. No result depends on it. */
export const HASH_SEED = /* @__PURE__ */ Math.floor(/* @__PURE__ */ Math.random() * 2 ** 30);
/** Of FNV-1. It leaves the last character in the low bits, so x120 to x129 lie together in a table too large for cache. */
export const HASH_FACTOR = 0x01000193;

export function hashOf(text: string, start: number, end: number): number {
  let hash = HASH_SEED;
  for (let at = start; at < end; at++) hash = Math.imul(hash, HASH_FACTOR) ^ text.charCodeAt(at);
  return hash;
}

/** Numbers the names of a text in order of arrival. Each is kept as its place, which saves making a string a token. */
export class NameTable {
  count = 0;
  readonly text: string;
  /** Pairs of a start and an end. */
  private spans = new Int32Array(2 * FIRST_CAPACITY);
  /** Open addressing; pairs of a hash and an index + 1. */
  private slots = new Int32Array(4 * FIRST_CAPACITY);

  constructor(text: string) {
    this.text = text;
  }

  /** The index of `other.slice(start, end)`, whose `hashOf` is given, or -1. */
  find(other: string, start: number, end: number, hash: number): number {
    const { slots, spans, text } = this;
    const mask = slots.length - 2;
    for (let at = ((hash ^ (hash >> 15)) << 1) & mask; slots[at + 1] !== 0; at = (at + 2) & mask) {
      const index = slots[at + 1] - 1;
      if (slots[at] !== hash || spans[2 * index + 1] - spans[2 * index] !== end - start) continue;
      let k = start;
      for (let own = spans[2 * index]; k < end && text.charCodeAt(own++) === other.charCodeAt(k); ) k++;
      if (k === end) return index;
    }
    return -1;
  }

  has(name: string): boolean {
    return this.find(name, 0, name.length, hashOf(name, 0, name.length)) >= 0;
  }

  /** Adds a stretch of the text that `find` does not know, and returns its index. */
  add(start: number, end: number, hash: number): number {
    if (2 * this.count === this.spans.length) this.grow();
    const index = this.count++;
    this.spans[2 * index] = start;
    this.spans[2 * index + 1] = end;
    place(this.slots, hash, index + 1);
    return index;
  }

  name(index: number): string {
    return detached(this.text.slice(this.spans[2 * index], this.spans[2 * index + 1]));
  }

  private grow(): void {
    const old = this.slots;
    this.spans = enlarged(this.spans);
    this.slots = new Int32Array(GROWTH * old.length);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) place(this.slots, old[at], old[at + 1]);
  }
}

/** The high bits of the hash are folded into the low ones that pick the slot. */
function place(slots: Int32Array, hash: number, entry: number): void {
  const mask = slots.length - 2;
  let at = ((hash ^ (hash >> 15)) << 1) & mask;
  while (slots[at + 1] !== 0) at = (at + 2) & mask;
  slots[at] = hash;
  slots[at + 1] = entry;
}

/** A copy: V8 makes a longer slice a view, which would keep the whole file in memory. */
export function detached(slice: string): string {
  return slice.length < 13 ? slice : ` ${slice}`.slice(1);
}
