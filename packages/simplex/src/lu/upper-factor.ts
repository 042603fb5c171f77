import type { Elimination } from "./elimination.js";
import { grownIntegers, type PackedVector, VectorList } from "./storage.js";
import { lowestBit, type WorkVector } from "./work-vector.js";

/**
 * U, by columns and by rows. It only grows: an update retires one slot and appends another. A retired slot gets an
 * infinite diagonal, which makes its unknown zero in every solve, so its entries need not be found and removed.
 */
export class UpperFactor {
  readonly columns: VectorList;
  readonly diagonal: Float64Array;
  /** The entries of the factorisation itself, by row. */
  private readonly rows: VectorList;
  private order = 0;
  /** For each appended slot, the diagonal of the one that it retired. */
  private readonly retiredDiagonal: Float64Array;
  /** The appended entries of each row, as a linked list of places in `columns`, counted from the first appended. */
  private readonly lastInRow: Int32Array;
  private previousInRow: Int32Array = new Int32Array(0);
  private slotOfEntry: Int32Array = new Int32Array(0);

  constructor(record: Elimination, slots: number) {
    this.rows = record.upper;
    this.columns = new VectorList(slots, record.upper.index.length);
    this.diagonal = new Float64Array(slots);
    this.retiredDiagonal = new Float64Array(slots);
    this.lastInRow = new Int32Array(slots);
  }

  /** Takes over a finished elimination. */
  load(record: Elimination): void {
    this.order = record.steps;
    this.rows.rename(this.order, record.stepOfCandidate);
    this.columns.setTransposed(this.rows, this.order);
    this.diagonal.set(record.pivots);
    this.lastInRow.fill(-1);
  }

  replace(retired: number, slot: number, spike: PackedVector, pivot: number): void {
    const { columns } = this;
    this.retiredDiagonal[slot] = this.diagonal[retired];
    this.diagonal[retired] = Infinity;
    this.diagonal[slot] = pivot;
    columns.append(slot, spike);
    let at = columns.start[slot] - columns.start[this.order];
    if (at + spike.count > this.slotOfEntry.length) {
      const length = 2 * (at + spike.count) + this.order;
      this.slotOfEntry = grownIntegers(this.slotOfEntry, length);
      this.previousInRow = grownIntegers(this.previousInRow, length);
    }
    const { lastInRow, previousInRow, slotOfEntry } = this;
    for (let e = 0; e < spike.count; e++, at++) {
      slotOfEntry[at] = slot;
      previousInRow[at] = lastInRow[spike.index[e]];
      lastInRow[spike.index[e]] = at;
    }
  }

  /** Undoes the latest `replace`. */
  reinstate(retired: number, slot: number): void {
    const { start, index } = this.columns;
    this.diagonal[retired] = this.retiredDiagonal[slot];
    for (let e = start[slot]; e < start[slot + 1]; e++)
      this.lastInRow[index[e]] = this.previousInRow[e - start[this.order]];
  }

  /** Solves with U' in place, and copies the result to `out`. */
  solveTransposed(work: WorkVector, out: PackedVector, tiny: number): void {
    const { values, bits } = work;
    const { rows, diagonal, order, lastInRow, previousInRow, slotOfEntry } = this;
    const entries = this.columns.value;
    const firstAppended = this.columns.start[order];
    let count = 0;
    for (let word = 0; word < bits.length; word++) {
      for (let left = bits[word]; left !== 0; ) {
        const bit = lowestBit(left);
        const k = (word << 5) + bit;
        const solved = values[k] / diagonal[k];
        if (!(Math.abs(solved) > tiny)) {
          values[k] = 0;
        } else {
          out.index[count] = k;
          out.value[count++] = values[k] = solved;
          if (k < order) work.subtract(rows, k, solved);
          for (let e = lastInRow[k]; e >= 0; e = previousInRow[e]) {
            const slot = slotOfEntry[e];
            values[slot] -= solved * entries[firstAppended + e];
            bits[slot >> 5] |= 1 << slot;
          }
        }
        left = bits[word] & (-2 << bit);
      }
    }
    out.count = count;
  }
}
