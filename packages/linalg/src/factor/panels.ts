import { wholeStrips } from "../kernels/layout.js";
import type { Ordering } from "../ordering/order.js";

/** Wider supernodes are split, which keeps an update's packed rows in cache and gives threads something to share. */
export const WIDEST = 128;
/** A panel may store this many zeros, and this share of its entries besides. Every solve pays for them. */
const FREE_ZEROS = 8;
const ZERO_SHARE = 0.1;
/** A panel with fewer entries is quicker as single columns, so a very sparse factor is wholly simplicial. */
const FEWEST_ENTRIES = 24;

/** Runs of columns that are stored and eliminated together, first to last. */
export interface Panels {
  /** The first column of each, and then the number of columns. */
  readonly first: number[];
  /** Rows, or for merged siblings a bound on them. */
  readonly height: number[];
}

/**
 * Relaxed supernodes (Ashcraft and Grimes 1989, "The influence of relaxed supernode partitions on the multifrontal
 * method"). From the last column down, a run of columns with nested patterns joins the panel after it where it is that
 * panel's child or sibling and brings few zeros.
 */
export function findPanels({ parent, columnCounts }: Ordering): Panels {
  const first = [parent.length];
  const height: number[] = [];
  for (let end = parent.length; end > 0; ) {
    const above = parent[end - 1];
    let start = runStart(parent, columnCounts, end);
    let below = columnCounts[end - 1] - 1;
    let entries = trapezium(end - start, below);
    while (start > 0 && parent[start - 1] >= 0) {
      const isChild = parent[start - 1] < end;
      if (!isChild && parent[start - 1] !== above) break;
      const next = runStart(parent, columnCounts, start);
      const mergedBelow = isChild ? below : columnCounts[above];
      const mergedEntries = entries + trapezium(start - next, columnCounts[start - 1] - 1);
      if (!worthMerging(end - next, trapezium(end - next, mergedBelow), mergedEntries)) break;
      start = next;
      below = mergedBelow;
      entries = mergedEntries;
    }
    if (entries < FEWEST_ENTRIES) {
      for (let j = end - 1; j >= start; j--) {
        first.push(j);
        height.push(columnCounts[j]);
      }
    } else {
      first.push(start);
      height.push(end - start + below);
    }
    end = start;
  }
  return { first: first.reverse(), height: height.reverse() };
}

/** The rows stored for a panel. */
export function storedHeight(width: number, height: number): number {
  return width === 1 ? height : wholeStrips(height);
}

function worthMerging(width: number, stored: number, entries: number): boolean {
  return width <= WIDEST && stored - entries <= FREE_ZEROS + ZERO_SHARE * stored;
}

function trapezium(width: number, below: number): number {
  return width * (below + (width + 1) / 2);
}

/** The start of the last piece of the fundamental supernode that ends before `end`. */
function runStart(parent: Int32Array, counts: Int32Array, end: number): number {
  let start = end - 1;
  while (start > 0 && parent[start - 1] === start && counts[start - 1] === counts[start] + 1) start--;
  // Whole pieces count from the supernode's start, so that their strips line up with one another.
  return end - 1 - ((end - 1 - start) % WIDEST);
}
