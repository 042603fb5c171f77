import { type Lines, scramble } from "./lines.js";
import { ROUNDING } from "./tolerances.js";
import type { Workspace } from "./workspace.js";

/** Deals with two lines, `second` being `ratio` times `first`. It may remove either. */
export type PairRule = (work: Workspace, first: number, second: number, ratio: number) => void;

/** Finds rows, or columns, that are multiples of an earlier one, by hashing: at most one pass over the entries. */
export function forEachParallelPair(work: Workspace, lines: Lines, across: Lines, rule: PairRule): void {
  const suspects = sharingSignature(work, lines);
  if (suspects.length === 0) return;
  const shift = Math.clz32(suspects.length) - 1;
  const lastSeen = work.arena.integers(1 << (32 - shift)).fill(-1);
  const hashes = work.arena.integers(lastSeen.length);
  const scattered = work.arena.floats(across.count);
  for (const line of suspects) {
    const hash = hashOf(lines, work.values, line);
    let slot = hash >>> shift;
    while (lastSeen[slot] >= 0 && hashes[slot] !== hash) slot = (slot + 1) & (lastSeen.length - 1);
    const first = lastSeen[slot];
    if (first >= 0 && lines.length[first] === lines.length[line]) {
      const ratio = ratioOf(lines, work.values, first, line, scattered);
      if (ratio !== 0) rule(work, first, line, ratio);
    }
    hashes[slot] = hash;
    if (!lines.removed[line]) lastSeen[slot] = line;
    work.spend(lines.length[line]);
  }
}

/** The lines that may have the pattern of another: most are ruled out without a look at their entries. */
function sharingSignature(work: Workspace, { count, removed, length, signature, remaining }: Lines): number[] {
  const shift = Math.max(Math.clz32(remaining | 1) - 3, 4);
  const tally = work.arena.flags(1 << (32 - shift));
  for (let line = 0; line < count; line++) {
    const slot = signature[line] >>> shift;
    if (!removed[line] && tally[slot] < 2) tally[slot]++;
  }
  const suspects: number[] = [];
  for (let line = 0; line < count; line++) {
    if (tally[signature[line] >>> shift] > 1 && !removed[line] && length[line] > 0) suspects.push(line);
  }
  return suspects;
}

/** The same for all multiples of a line, whatever the order of their entries. */
function hashOf({ head, next, crossing, signature }: Lines, values: Float64Array, line: number): number {
  let sum = 0;
  let lowest = head[line];
  for (let e = head[line]; e >= 0; e = next[e]) {
    sum += values[e] * scramble(crossing[e]);
    if (crossing[e] < crossing[lowest]) lowest = e;
  }
  // Single precision forgets the rounding errors in which two multiples differ.
  return scramble(signature[line] ^ Math.fround((sum / values[lowest]) * Math.SQRT1_2));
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
