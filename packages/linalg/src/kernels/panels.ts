import { type Int, type Real, toReal } from "@mehrotra/core";
import { storedHeight, wholeStrips } from "./layout.js";

/** Wider supernodes are split, which keeps an update's packed rows in cache and gives threads something to share. */
export const WIDEST = 128;
/** A panel may store this many zeros, and this share of its entries besides. Every solve pays for them. */
const FREE_ZEROS: Real = 8;
const ZERO_SHARE = 0.1;
/** A panel with fewer entries is quicker as single columns, so a very sparse factor is wholly simplicial. */
const FEWEST_ENTRIES: Real = 24;

/** Runs of columns that are stored and eliminated together, first to last, and the room that they take. */
export class Panels {
  /** The first column of each, and then the number of columns. */
  readonly first: Int32Array;
  /** Rows, or for merged siblings a bound on them. */
  readonly height: Int32Array;
  /** Those of L, and then with those that hold dense columns of A. */
  count: Int = 0;
  stored: Int = 0;
  rows: Real = 0;
  values: Real = 0;
  updates: Real = 0;
  widest: Int = 0;
  tallest: Int = 0;

  constructor(parent: Int32Array, counts: Int32Array, denseColumns: Int, denseRows: Int) {
    const most = parent.length + denseColumns + 1;
    this.first = new Int32Array(most);
    this.height = new Int32Array(most);
    this.find(parent, counts);
    this.reverse(parent.length);
    for (let k = 0; k < denseColumns; k += WIDEST) {
      this.height[this.stored++] = wholeStrips(denseRows);
      this.first[this.stored] = parent.length + Math.min(k + WIDEST, denseColumns);
    }
    this.measure();
  }

  /**
   * Relaxed supernodes (Ashcraft and Grimes 1989, "The influence of relaxed supernode partitions on the multifrontal
   * method"). From the last column down, a run of columns with nested patterns joins the panel after it where it is that
   * panel's child or sibling and brings few zeros.
   */
  private find(parent: Int32Array, counts: Int32Array): void {
    for (let end = parent.length; end > 0; ) {
      const above = parent[end - 1];
      let start = runStart(parent, counts, end);
      let below = counts[end - 1] - 1;
      let entries = trapezium(end - start, below);
      while (start > 0 && parent[start - 1] >= 0) {
        const isChild = parent[start - 1] < end;
        if (!isChild && parent[start - 1] !== above) break;
        const next = runStart(parent, counts, start);
        const mergedBelow = isChild ? below : counts[above];
        const mergedEntries = entries + trapezium(start - next, counts[start - 1] - 1);
        const room = trapezium(end - next, mergedBelow);
        if (end - next > WIDEST || room - mergedEntries > FREE_ZEROS + ZERO_SHARE * room) break;
        start = next;
        below = mergedBelow;
        entries = mergedEntries;
      }
      if (entries >= FEWEST_ENTRIES) this.add(start, end - start + below);
      else for (let j = end - 1; j >= start; j--) this.add(j, counts[j]);
      end = start;
    }
  }

  private add(first: Int, height: Int): void {
    this.first[this.count] = first;
    this.height[this.count++] = height;
  }

  private reverse(size: Int): void {
    const { first, height, count } = this;
    for (let low = 0, high = count - 1; low < high; low++, high--) {
      swap(first, low, high);
      swap(height, low, high);
    }
    first[count] = size;
    this.stored = count;
  }

  private measure(): void {
    const { first, height, count } = this;
    for (let panel = 0; panel < this.stored; panel++) {
      const width = first[panel + 1] - first[panel];
      const rows = storedHeight(width, height[panel]);
      this.rows += toReal(rows);
      this.values += toReal(rows) * toReal(width);
      if (panel < count) this.updates += toReal(Math.min(height[panel] - width, count - 1 - panel));
      this.widest = Math.max(this.widest, wholeStrips(width));
      this.tallest = Math.max(this.tallest, rows);
    }
  }
}

function swap(list: Int32Array, a: Int, b: Int): void {
  const held = list[a];
  list[a] = list[b];
  list[b] = held;
}

function trapezium(width: Int, below: Int): Real {
  return toReal(width) * (toReal(below) + toReal(width + 1) / 2);
}

/** The start of the last piece of the fundamental supernode that ends before `end`. */
function runStart(parent: Int32Array, counts: Int32Array, end: Int): Int {
  let start = end - 1;
  while (start > 0 && parent[start - 1] === start && counts[start - 1] === counts[start] + 1) start--;
  // Whole pieces count from the supernode's start, so that their strips line up with one another.
  return end - 1 - ((end - 1 - start) % WIDEST);
}
