import { type Int, type Real, roughLog, toInt, toReal } from "@mehrotra/core";
import { type Lines, scramble } from "./lines.js";
import { ROUNDING } from "./tolerances.js";
import type { Workspace } from "./workspace.js";

/** Finds rows, or columns, that are multiples of an earlier one, by hashing: at most one pass over the entries. */
export class ParallelLines {
  /** The pair that `next` found: `second` is `ratio` times `first`. The caller may remove either. */
  first: Int = 0;
  second: Int = 0;
  ratio: Real = 0;
  private readonly work: Workspace;
  private readonly lines: Lines;
  private readonly tally: Uint8Array;
  private readonly suspects: Int32Array;
  private readonly lastSeen: Int32Array;
  private readonly hashes: Int32Array;
  private readonly scattered: Float64Array;
  private count: Int = 0;
  private done: Int = 0;
  private shift: Int = 0;
  /** Where `second` belongs in the table, or -1 before the first. */
  private slot: Int = -1;

  constructor(work: Workspace, lines: Lines, across: Lines) {
    const slots = 2 << (32 - Math.clz32(lines.count));
    this.work = work;
    this.lines = lines;
    this.tally = new Uint8Array(4 * slots + 8);
    this.suspects = new Int32Array(lines.count);
    this.lastSeen = new Int32Array(slots);
    this.hashes = new Int32Array(slots);
    this.scattered = new Float64Array(across.count);
  }

  /** Lists the lines that may have the pattern of another: most are ruled out without a look at their entries. */
  begin(): void {
    const { tally, suspects } = this;
    const { count, removed, length, signature, remaining } = this.lines;
    const shift = Math.max(Math.clz32(remaining | 1) - 3, 4);
    tally.fill(0);
    for (let line = 0; line < count; line++) {
      const slot = signature[line] >>> shift;
      if (!removed[line] && tally[slot] < 2) tally[slot] += 1;
    }
    let found = 0;
    for (let line = 0; line < count; line++) {
      if (tally[signature[line] >>> shift] > 1 && !removed[line] && length[line] > 0) suspects[found++] = line;
    }
    this.count = found;
    this.done = 0;
    this.slot = -1;
    this.shift = Math.clz32(found) - 1;
    for (let slot = (1 << (32 - this.shift)) - 1; slot >= 0; slot--) this.lastSeen[slot] = -1;
  }

  /** False once there are no more pairs. */
  next(): boolean {
    const { work, lines, lastSeen, hashes, shift } = this;
    while (this.done < this.count) {
      if (this.slot >= 0 && !lines.removed[this.second]) lastSeen[this.slot] = this.second;
      const line = this.suspects[this.done++];
      const hash = hashOf(lines, work.values, line);
      let slot = hash >>> shift;
      while (lastSeen[slot] >= 0 && hashes[slot] !== hash) slot = (slot + 1) & (-1 >>> shift);
      const first = lastSeen[slot];
      hashes[slot] = hash;
      this.slot = slot;
      this.first = first;
      this.second = line;
      work.spend(lines.length[line]);
      if (first < 0 || lines.length[first] !== lines.length[line]) continue;
      this.ratio = ratioOf(lines, work.values, first, line, this.scattered);
      if (this.ratio !== 0) return true;
    }
    return false;
  }
}

/** The same for all multiples of a line, whatever the order of their entries. */
function hashOf(lines: Lines, values: Float64Array, line: Int): Int {
  const { head, next, crossing } = lines;
  let sum: Real = 0;
  let lowest = head[line];
  for (let e = head[line]; e >= 0; e = next[e]) {
    sum += values[e] * toReal(scramble(crossing[e]));
    if (crossing[e] < crossing[lowest]) lowest = e;
  }
  // Twenty bits forget the rounding errors in which two multiples differ. The factor keeps whole sums off their edges.
  return scramble(lines.signature[line] ^ toInt(1048576 * roughLog((0.7390851332151607 * sum) / values[lowest])));
}

/** `second / first` for lines of one length, or 0 where they are not parallel. Leaves `scattered` zero. */
function ratioOf(lines: Lines, values: Float64Array, first: Int, second: Int, scattered: Float64Array): Real {
  const { head, next, crossing } = lines;
  for (let e = head[first]; e >= 0; e = next[e]) scattered[crossing[e]] = values[e];
  let ratio = values[head[second]] / scattered[crossing[head[second]]];
  for (let e = head[second]; e >= 0 && ratio !== 0; e = next[e]) {
    if (!(Math.abs(values[e] - ratio * scattered[crossing[e]]) <= 0.1 * ROUNDING * Math.abs(values[e]))) ratio = 0;
  }
  for (let e = head[first]; e >= 0; e = next[e]) scattered[crossing[e]] = 0;
  return ratio;
}
