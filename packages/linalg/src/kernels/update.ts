import type { Int, Real } from "@mehrotra/core";
import type { Factor } from "./factor.js";
import { rowOffset, SKIP, wholeStrips } from "./layout.js";
import type { Scratch } from "./scratch.js";
import { updateStrips } from "./strips.js";

/** Applies entries `from` up to `to` of the update list, all of them the panel's. Their sources must be finished. */
export function applyUpdates(f: Factor, s: Scratch, panel: Int, from: Int, to: Int): void {
  const first = f.first[panel];
  const last = f.first[panel + 1];
  for (let u = from; u < to; u++) {
    const source = f.updateSource[u];
    if (f.first[source + 1] - f.first[source] === 1) updateFromColumn(f, s, source, f.updateRow[u], first, last);
    else updateFromPanel(f, s, panel, source, f.updateRow[u], f.updateRow[u], f.height[source]);
  }
}

/** The simplicial path: a single column updates columns `first` up to `last`, starting at its row `row`. @inline */
function updateFromColumn(f: Factor, s: Scratch, source: Int, row: Int, first: Int, last: Int): void {
  const rows = f.rows;
  const values = f.values;
  const placeOf = s.placeOf;
  const start = f.rowStart[source];
  const end = start + f.height[source];
  const shift = f.valueStart[source] - start;
  const pivot = f.pivots[f.first[source]];
  let a = start + row;
  do {
    const c = rows[a] - first;
    const entry = values[a + shift];
    const weight = entry * pivot;
    s.magnitude[c] += Math.abs(entry * weight);
    for (let b = a; b < end; b++) {
      const at = placeOf[rows[b]] + 4 * c;
      values[at] -= values[b + shift] * weight;
    }
    a++;
  } while (a < end && rows[a] < last);
}

/** Subtracts the share of LDLᵀ of the source's rows `from` up to `to`. The source reaches the panel at its row `row`. */
export function updateFromPanel(f: Factor, s: Scratch, panel: Int, source: Int, row: Int, from: Int, to: Int): void {
  const first = f.first[panel];
  const last = f.first[panel + 1];
  const rows = f.rows;
  const places = s.places;
  const depth = f.first[source + 1] - f.first[source];
  const start = f.rowStart[source];
  const height = f.height[source];
  let count = 0;
  for (; row + count < height && rows[start + row + count] < last; count++) {
    const c = rows[start + row + count] - first;
    s.offsets[count] = 4 * c;
    packRow(f, s, source, row + count, depth, rowOffset(count, depth), c);
  }
  const top = from & ~3;
  for (let r = top; r < from; r++) places[r - top] = SKIP;
  for (let r = from; r < to; r++) places[r - top] = s.placeOf[rows[start + r]];
  for (let r = to; r < wholeStrips(to); r++) places[r - top] = SKIP;
  const at = f.valueStart[source] + top * depth;
  updateStrips(f.values, at, to - top, depth, row - top, s, 0, count);
}

/** Packs the first `depth` entries of a row of LD, and notes what they take from the pivot of column `c`. @inline */
export function packRow(f: Factor, s: Scratch, panel: Int, row: Int, depth: Int, to: Int, c: Int): void {
  const values = f.values;
  const pivots = f.pivots;
  const packed = s.packed;
  const first = f.first[panel];
  const from = f.valueStart[panel] + rowOffset(row, f.first[panel + 1] - first);
  let magnitude: Real = 0;
  for (let k = 0; k < depth; k++) {
    const entry = values[from + 4 * k];
    const scaled = entry * pivots[first + k];
    packed[to + 4 * k] = scaled;
    magnitude += Math.abs(entry * scaled);
  }
  s.magnitude[c] += magnitude;
}
