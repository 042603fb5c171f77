/** Numbers names in order of arrival. Looks them up in place in the text, which saves making a string a token. */
export class NameTable {
  readonly names: string[] = [];
  /** Open addressing; pairs of a hash and an index + 1. */
  private slots = new Int32Array(2 * 64);
  /** Random, so that no file can be made to collide. No result depends on it. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  /** The index of `text.slice(start, end)`, or -1. */
  find(text: string, start = 0, end = text.length): number {
    const { slots, names } = this;
    const hash = this.hash(text, start, end);
    const mask = slots.length - 2;
    for (let at = (hash << 1) & mask; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] === hash && matches(names[slots[at + 1] - 1], text, start, end)) return slots[at + 1] - 1;
    }
    return -1;
  }

  /** Adds a name that `find` does not know, and returns its index. */
  add(name: string): number {
    const count = this.names.push(detached(name));
    if (4 * count > this.slots.length) this.grow();
    this.place(this.hash(name, 0, name.length), count);
    return count - 1;
  }

  /** FNV-1a, with the high bits folded into the low ones that pick the slot. */
  private hash(text: string, start: number, end: number): number {
    let hash = this.seed;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    return hash ^ (hash >>> 15);
  }

  private place(hash: number, entry: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let at = (hash << 1) & mask;
    while (slots[at + 1] !== 0) at = (at + 2) & mask;
    slots[at] = hash;
    slots[at + 1] = entry;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.place(old[at], old[at + 1]);
  }
}

export function matches(name: string, text: string, start: number, end: number): boolean {
  if (name.length !== end - start) return false;
  for (let k = 0; k < name.length; k++) if (name.charCodeAt(k) !== text.charCodeAt(start + k)) return false;
  return true;
}

/** A copy: V8 makes a longer slice a view, which would keep the whole file in memory. */
export function detached(slice: string): string {
  return slice.length < 13 ? slice : ` ${slice}`.slice(1);
}
