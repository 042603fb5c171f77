import type { Model } from "../model.js";

/** Colours for the columns and then the rows, such that a symmetry of the model maps each to one of its own colour. */
export type Colours = Int32Array;

/** A long chain would take a round for each link. */
const MOST_ROUNDS = 20;

function mix(value: number): number {
  const spread = Math.imul(value ^ (value >>> 16), 0x45d9f3b);
  return Math.imul(spread ^ (spread >>> 15), 0x2c1b3c6d) ^ (spread >>> 13);
}

function hashOf(value: number): number {
  return mix(Number.isFinite(value) ? (value * 4093) ^ ((value % 1) * 1e9) : Math.sign(value) * 77777);
}

/** Colour refinement (Weisfeiler and Leman 1968), by hashing. A collision can only hide a symmetry. */
export class Colouring {
  /** The entries visited. */
  work = 0;
  readonly first: Colours;
  private readonly columns: number;
  /** For each entry: its column, its row after the columns, and the hash of its value. */
  private readonly entries: Int32Array;
  private readonly table: Int32Array;

  constructor({ rows, cost, lower, upper, integer }: Model) {
    const columns = cost.length;
    const colours = new Int32Array(columns + rows.length);
    const entries = new Int32Array(3 * rows.reduce((sum, row) => sum + row.index.length, 0));
    for (let j = 0; j < columns; j++) {
      colours[j] =
        lower[j] === upper[j] ? mix(j) : mix(mix(hashOf(cost[j]) + integer[j]) + hashOf(lower[j])) + hashOf(upper[j]);
    }
    for (let i = 0, at = 0; i < rows.length; i++) {
      const { index, value } = rows[i];
      colours[columns + i] = mix(hashOf(rows[i].lower)) + hashOf(rows[i].upper);
      for (let e = 0; e < index.length; e++) {
        entries[at++] = index[e];
        entries[at++] = columns + i;
        entries[at++] = hashOf(value[e]);
      }
    }
    this.columns = columns;
    this.entries = entries;
    this.table = new Int32Array(4 << (32 - Math.clz32(columns)));
    this.first = this.refine(colours, columns);
  }

  /** The colours once one column has a colour of its own. */
  singleOut(colours: Colours, column: number): Colours {
    const next = colours.slice();
    next[column] = mix(next[column] + 1);
    return this.refine(next, Infinity);
  }

  /** Until no colour splits, or the columns have `enough`. */
  private refine(colours: Colours, enough: number): Colours {
    const { entries } = this;
    for (
      let before = 0, rounds = 0, count = this.count(colours);
      count > before && count < enough && rounds++ < MOST_ROUNDS;
    ) {
      for (let k = 0; k < colours.length; k++) colours[k] = mix(colours[k]);
      for (let e = 0; e < entries.length; e += 3) colours[entries[e + 1]] += mix(colours[entries[e]] + entries[e + 2]);
      for (let e = 0; e < entries.length; e += 3) colours[entries[e]] += mix(colours[entries[e + 1]] + entries[e + 2]);
      this.work += entries.length / 3 + colours.length;
      before = count;
      count = this.count(colours);
    }
    return colours;
  }

  /** The number of colours among the columns. */
  private count(colours: Colours): number {
    const table = this.table.fill(0);
    let count = 0;
    for (let j = 0; j < this.columns; j++) {
      let at = colours[j] & (table.length - 1);
      while (table[at] !== 0 && table[at] !== colours[j]) at = (at + 1) & (table.length - 1);
      if (table[at] === 0) count++;
      table[at] = colours[j];
    }
    return count;
  }
}
