import { type Int, toInt } from "@mehrotra/core";
import type { Plan } from "./plan.js";

/**
 * The matrix to factorise: diag + BΘBᵀ where `isProduct`, else diag + a symmetric B of which the lower triangle is
 * kept. Indices of unknowns are in elimination order. B is held both by rows and by columns.
 */
export class Matrix {
  readonly isProduct: boolean;
  /** In the caller's order. */
  readonly diagonal: Float64Array;
  readonly theta: Float64Array;
  readonly rowStart: Int32Array;
  readonly rowColumn: Int32Array;
  readonly rowValue: Float64Array;
  /** Where each entry by rows stands among the entries by columns. */
  readonly twin: Int32Array;
  readonly colStart: Int32Array;
  readonly colRow: Int32Array;
  readonly colValue: Float64Array;
  /**
   * Columns of a product that are nearly full from row `denseFrom` on are kept apart, as `densePanels` more panels
   * after those of L, with -θ for pivots. `denseSlot` gives each column's place among them, or -1.
   */
  readonly denseFrom: Int;
  readonly densePanels: Int;
  readonly denseSlot: Int32Array;
  /**
   * Where `listed`, the terms of a product below its diagonal, by panel: values[termPlace] += theta[termColumn] ×
   * termValue. One flat loop over them beats many short loops over columns, whose ends the processor mispredicts.
   */
  readonly listed: boolean;
  readonly termStart: Int32Array;
  readonly termPlace: Int32Array;
  readonly termColumn: Int32Array;
  readonly termValue: Float64Array;

  constructor(plan: Plan, theta: Float64Array) {
    const { isProduct, entries, panels } = plan;
    const size = plan.inverse.length;
    const terms = toInt(plan.terms);
    this.isProduct = isProduct;
    this.diagonal = new Float64Array(size);
    this.theta = theta;
    this.rowStart = new Int32Array(size + 2);
    this.rowColumn = new Int32Array(entries);
    this.rowValue = new Float64Array(entries);
    this.twin = new Int32Array(entries);
    this.colStart = new Int32Array((isProduct ? theta.length : size) + 2);
    this.colRow = new Int32Array(entries);
    this.colValue = new Float64Array(entries);
    this.denseFrom = plan.denseFrom;
    this.densePanels = panels.stored - panels.count;
    this.denseSlot = plan.denseSlot;
    this.listed = terms > 0;
    this.termStart = new Int32Array(terms > 0 ? panels.count + 1 : 0);
    this.termPlace = new Int32Array(terms);
    this.termColumn = new Int32Array(terms);
    this.termValue = new Float64Array(terms);
  }
}
