import { type Int, type Real, toReal } from "@mehrotra/core";
import { Panels } from "./panels.js";

/** A longer list of terms falls out of cache, and is no quicker than working them out. */
const MOST_TERMS: Real = 300000;

/** How a factor will be stored, worked out before anything of its size is allocated. */
export class Plan {
  readonly isProduct: boolean;
  readonly inverse: Int32Array;
  readonly parent: Int32Array;
  readonly panels: Panels;
  /** See `Matrix`. */
  readonly denseSlot: Int32Array;
  denseFrom: Int;
  /** The entries of the matrix that are kept sparse. */
  entries: Int;
  /** The terms of AΘAᵀ below its diagonal, or 0 where a list of them would not repay its memory. */
  terms: Real = 0;
  /** The multiplications that form AΘAᵀ. */
  products: Real = 0;
  private denseColumns: Int = 0;

  /** The pattern is that of A for a product, and otherwise that of Q, beside which A has `others` entries. */
  constructor(
    isProduct: boolean,
    colStart: Int32Array,
    rowIndex: Int32Array,
    others: Int,
    inverse: Int32Array,
    parent: Int32Array,
    counts: Int32Array,
  ) {
    this.isProduct = isProduct;
    this.inverse = inverse;
    this.parent = parent;
    this.denseSlot = new Int32Array(isProduct ? colStart.length - 1 : 0);
    this.denseFrom = parent.length;
    this.entries = others;
    if (isProduct) this.sortColumns(colStart, rowIndex, counts);
    else this.countLower(colStart, rowIndex);
    this.panels = new Panels(parent, counts, this.denseColumns, parent.length - this.denseFrom);
  }

  /** L ends in a full triangle. A column of A that fills enough of its rows is cheaper to treat as filling them all. */
  private sortColumns(colStart: Int32Array, rowIndex: Int32Array, counts: Int32Array): void {
    const { inverse, denseSlot } = this;
    const size = inverse.length;
    let from = size;
    while (from > 0 && counts[from - 1] === size - from + 1) from--;
    const order = toReal(size - from);
    const denseCost = 0.15 * order * order + 3 * order + 40;
    for (let j = 0; j < denseSlot.length; j++) {
      const end = colStart[j + 1];
      const length = toReal(end - colStart[j]);
      let isDense = length * (length + 8) >= denseCost;
      for (let k = colStart[j]; isDense && k < end; k++) isDense = inverse[rowIndex[k]] >= from;
      denseSlot[j] = isDense ? this.denseColumns++ : -1;
      this.products += length * length;
      if (isDense) continue;
      this.entries += end - colStart[j];
      this.terms += (length * (length - 1)) / 2;
    }
    if (this.denseColumns > 0) this.denseFrom = from;
    if (this.terms > MOST_TERMS) this.terms = 0;
  }

  private countLower(colStart: Int32Array, rowIndex: Int32Array): void {
    let count = 0;
    for (let j = 0, k = 0; j < colStart.length - 1; j++) {
      for (const end = colStart[j + 1]; k < end; k++) count += rowIndex[k] >= j ? 1 : 0;
    }
    this.entries += count;
  }
}
