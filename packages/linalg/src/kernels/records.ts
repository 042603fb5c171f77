import type { Int, Ints, Reals } from "./machine.js";

export interface Csc {
  columns: Int;
  colStart: Ints;
  rowIndex: Ints;
  values: Reals;
}

/**
 * LDLᵀ in elimination order, cut into panels: runs of columns that share a list of rows, their own rows first.
 *
 * A panel is stored as strips of four rows, so that its entry (r, c) is at (r & ~3) × width + (r & 3) + 4c. That is
 * the order in which the kernels read it, so L is never repacked. A panel of one column is a plain sparse column.
 * What lies on and above the diagonal has no meaning.
 */
export interface Factor {
  size: Int;
  panels: Int;
  /** The unknowns below this index, in the caller's order, expect negative pivots. */
  negatives: Int;
  /** New to old, and old to new. */
  permutation: Ints;
  inverse: Ints;
  /** By column. */
  panelOf: Ints;
  /** By panel: its first column, its parent (or -1), and where its rows and values are. */
  first: Ints;
  parent: Ints;
  rowStart: Ints;
  height: Ints;
  valueStart: Ints;
  /** The last strip of a wide panel is filled up with row `size`, whose values are zero. */
  rows: Ints;
  values: Reals;
  /** D and its inverse. */
  pivots: Reals;
  reciprocals: Reals;
  /** By panel: the earlier panels that update it, in rising order, and the first row of each that reaches it. */
  updateStart: Ints;
  updateSource: Ints;
  updateRow: Ints;
  /** A right-hand side, then its solution, in the caller's order; and the same in elimination order. */
  vector: Reals;
  work: Reals;
}

/**
 * The matrix to factorise: diag + BΘBᵀ where `isProduct`, else diag + a symmetric B of which the lower triangle is
 * kept. Indices of unknowns are in elimination order. B is held both by rows and by columns.
 */
export interface Matrix {
  isProduct: Int;
  /** In the caller's order. */
  diagonal: Reals;
  theta: Reals;
  rowStart: Ints;
  rowColumn: Ints;
  rowValue: Reals;
  /** Where each entry by rows stands among the entries by columns. */
  twin: Ints;
  colStart: Ints;
  colRow: Ints;
  colValue: Reals;
  /**
   * Columns of a product that are nearly full from row `denseFrom` on are kept apart, as `densePanels` more panels
   * after those of L, with -θ for pivots. `denseSlot` gives each column's place among them, or -1.
   */
  denseFrom: Int;
  densePanels: Int;
  denseSlot: Ints;
  /**
   * Where `listed`, the terms of a product below its diagonal, by panel: values[termPlace] += theta[termColumn] ×
   * termValue. One flat loop over them beats many short loops over columns, whose ends the processor mispredicts.
   */
  listed: Int;
  termStart: Ints;
  termPlace: Ints;
  termColumn: Ints;
  termValue: Reals;
}

/** What one thread needs while it works on a panel. */
export interface Scratch {
  /** Where column 0 of each row of the panel is in `values`, by unknown. */
  placeOf: Ints;
  /** The same by row of the updating panel (SKIP for one to leave out), and each updated column's offset. */
  places: Ints;
  offsets: Ints;
  /** Rows of LD, in strips. */
  packed: Reals;
  /** By column of the panel: the sum of the sizes of the terms of its pivot. */
  magnitude: Reals;
  /** Pivots replaced, and pivots that were not finite. */
  repaired: Ints;
  failed: Ints;
}

/** The vectors of the reduction to normal equations. */
export interface Reduction {
  theta: Reals;
  /** (f, g) on the way in and (x, y) on the way out. */
  vector: Reals;
}
