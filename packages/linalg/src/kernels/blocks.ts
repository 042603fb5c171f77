// Threads can share one assembled panel, each taking one of its `blocks` runs of rows. Block 0 holds the diagonal.
// Every entry sees the same operations, in the same order, as when the panel is done whole.

import type { Int } from "@mehrotra/core";
import { measureDiagonal } from "./assemble.js";
import type { Factor } from "./factor.js";
import { rowOffset, wholeStrips } from "./layout.js";
import type { Scratch } from "./scratch.js";
import { divideStrips } from "./strips.js";
import { packRow, updateFromPanel } from "./update.js";

export function openBlock(f: Factor, s: Scratch, panel: Int, block: Int, blocks: Int): void {
  const width = f.first[panel + 1] - f.first[panel];
  for (let r = blockStart(f, panel, block, blocks), end = blockStart(f, panel, block + 1, blocks); r < end; r++) {
    s.placeOf[f.rows[f.rowStart[panel] + r]] = f.valueStart[panel] + rowOffset(r, width);
  }
  if (block === 0) measureDiagonal(f, s, panel);
}

export function updateBlock(f: Factor, s: Scratch, panel: Int, block: Int, blocks: Int, from: Int, to: Int): void {
  const start = blockStart(f, panel, block, blocks);
  const end = blockStart(f, panel, block + 1, blocks);
  if (start === end) return;
  const lowest = f.rows[f.rowStart[panel] + start];
  const highest = f.rows[f.rowStart[panel] + end - 1];
  for (let u = from; u < to; u++) {
    const source = f.updateSource[u];
    const low = findRow(f, source, f.updateRow[u], lowest);
    const high = findRow(f, source, low, highest + 1);
    if (low < high) updateFromPanel(f, s, panel, source, f.updateRow[u], low, high);
  }
}

/** Finishes a block that has had all its updates, once the diagonal is eliminated. */
export function divideBlock(f: Factor, s: Scratch, panel: Int, block: Int, blocks: Int): void {
  const first = f.first[panel];
  const width = f.first[panel + 1] - first;
  if (block > 0) for (let c = 1; c < width; c++) packRow(f, s, panel, c, c, rowOffset(c, width), c);
  const start = Math.max(blockStart(f, panel, block, blocks), wholeStrips(width));
  const height = blockStart(f, panel, block + 1, blocks) - start;
  divideStrips(f.values, f.valueStart[panel] + start * width, height, width, width, s.packed, f.reciprocals, first);
}

function blockStart(f: Factor, panel: Int, block: Int, blocks: Int): Int {
  if (block === 0) return 0;
  const width = f.first[panel + 1] - f.first[panel];
  const even = ((f.height[panel] * block) / blocks) | 0;
  return block === blocks ? f.height[panel] : Math.min(wholeStrips(Math.max(even, width)), f.height[panel]);
}

/** The first of the panel's rows, from `from` on, that is `unknown` or later. */
function findRow(f: Factor, panel: Int, from: Int, unknown: Int): Int {
  let low = from;
  let high = f.height[panel];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (f.rows[f.rowStart[panel] + middle] < unknown) low = middle + 1;
    else high = middle;
  }
  return low;
}
