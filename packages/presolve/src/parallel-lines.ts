import type { Lines } from "./lines.js";
import { ROUNDING } from "./tolerances.js";
import type { Workspace } from "./workspace.js";

/** Deals with two lines, `second` being `ratio` times `first`. It may remove either. */
export type PairRule = (work: Workspace, first: number, second: number, ratio: number) => void;

/** Finds rows, or columns, that are multiples of an earlier one, by hashing: one pass over the entries. */
export function forEachParallelPair(work: Workspace, lines: Lines, across: Lines, rule: PairRule): void {
  const shift = Math.clz32(lines.remaining | 1) - 1;
  const table = work.arena.integers(1 << (32 - shift)).fill(-1);
  const hashes = work.arena.integers(lines.count);
  const scattered = work.arena.floats(across.count);
  for (let line = 0; line < lines.count; line++) {
    if (lines.removed[line] || lines.length[line] === 0) continue;
    const hash = hashOf(lines, work.values, line);
    let slot = hash >>> shift;
    while (table[slot] >= 0 && hashes[table[slot]] !== hash) slot = (slot + 1) & (table.length - 1);
    const first = table[slot];
    hashes[line] = hash;
    if (first >= 0 && lines.length[first] === lines.length[line]) {
      const ratio = ratioOf(lines, work.values, first, line, scattered);
      if (ratio !== 0) rule(work, first, line, ratio);
    }
    if (!lines.removed[line]) table[slot] = line;
    work.spend(lines.length[line]);
  }
}

/** The same for all multiples of a line, whatever the order of their entries. */
function hashOf({ head, next, crossing }: Lines, values: Float64Array, line: number): number {
  let pattern = 0;
  let sum = 0;
  let lowest = head[line];
  for (let e = head[line]; e >= 0; e = next[e]) {
    const key = scramble(crossing[e] + 1);
    pattern = (pattern + key) | 0;
    sum += values[e] * key;
    if (crossing[e] < crossing[lowest]) lowest = e;
  }
  // Single precision forgets the rounding errors in which two multiples differ.
  return scramble(pattern + Math.fround((sum / values[lowest]) * Math.SQRT1_2));
}

function scramble(key: number): number {
  const mixed = Math.imul(key, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

/** `second / first` for lines of one length, or 0 where they are not parallel. Leaves `scattered` zero. */
function ratioOf(lines: Lines, values: Float64Array, first: number, second: number, scattered: Float64Array): number {
  const { head, next, crossing } = lines;
  for (let e = head[first]; e >= 0; e = next[e]) scattered[crossing[e]] = values[e];
  let ratio = values[head[second]] / scattered[crossing[head[second]]];
  for (let e = head[second]; e >= 0 && ratio !== 0; e = next[e]) {
    if (!(Math.abs(values[e] - ratio * scattered[crossing[e]]) <= 0.1 * ROUNDING * Math.abs(values[e]))) ratio = 0;
  }
  for (let e = head[first]; e >= 0; e = next[e]) scattered[crossing[e]] = 0;
  return ratio;
}
