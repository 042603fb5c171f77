import { type Int, toInt } from "@mehrotra/core";
import { storedHeight } from "./layout.js";
import type { Plan } from "./plan.js";

/**
 * LDLᵀ in elimination order, cut into panels: runs of columns that share a list of rows, their own rows first.
 *
 * A panel is stored as strips of four rows, so that its entry (r, c) is at (r & ~3) × width + (r & 3) + 4c. That is
 * the order in which the kernels read it, so L is never repacked. A panel of one column is a plain sparse column.
 * What lies on and above the diagonal has no meaning.
 */
export class Factor {
  readonly size: Int;
  readonly panels: Int;
  /** The unknowns below this index, in the caller's order, expect negative pivots. */
  readonly negatives: Int;
  /** New to old, and old to new. */
  readonly permutation: Int32Array;
  readonly inverse: Int32Array;
  /** By column. */
  readonly panelOf: Int32Array;
  /** By panel: its first column, its parent (or -1), and where its rows and values are. */
  readonly first: Int32Array;
  readonly parent: Int32Array;
  readonly rowStart: Int32Array;
  readonly height: Int32Array;
  readonly valueStart: Int32Array;
  /** The last strip of a wide panel is filled up with row `size`, whose values are zero. */
  readonly rows: Int32Array;
  readonly values: Float64Array;
  /** D and its inverse. */
  readonly pivots: Float64Array;
  readonly reciprocals: Float64Array;
  /** By panel: the earlier panels that update it, in rising order, and the first row of each that reaches it. */
  readonly updateStart: Int32Array;
  readonly updateSource: Int32Array;
  readonly updateRow: Int32Array;
  /** A right-hand side, then its solution, in elimination order. */
  readonly work: Float64Array;

  constructor(plan: Plan, negatives: Int) {
    const { inverse, panels } = plan;
    const { count, stored } = panels;
    const size = inverse.length;
    this.size = size;
    this.panels = count;
    this.negatives = negatives;
    this.permutation = new Int32Array(size);
    this.inverse = inverse;
    this.panelOf = new Int32Array(panels.first[stored]);
    this.first = panels.first;
    this.parent = new Int32Array(count);
    this.rowStart = new Int32Array(stored + 1);
    this.height = new Int32Array(stored);
    this.valueStart = new Int32Array(stored + 1);
    this.rows = new Int32Array(toInt(panels.rows));
    this.values = new Float64Array(toInt(panels.values));
    this.pivots = new Float64Array(panels.first[stored]);
    this.reciprocals = new Float64Array(size);
    this.updateStart = new Int32Array(count + 2);
    this.updateSource = new Int32Array(toInt(panels.updates));
    this.updateRow = new Int32Array(toInt(panels.updates));
    this.work = new Float64Array(size + 1);
    for (let j = 0; j < size; j++) this.permutation[inverse[j]] = j;
    this.markOut(plan);
  }

  private markOut(plan: Plan): void {
    const { first, panelOf, rowStart, valueStart, size } = this;
    for (let panel = 0; panel < plan.panels.stored; panel++) {
      const width = first[panel + 1] - first[panel];
      const rows = storedHeight(width, plan.panels.height[panel]);
      for (let j = first[panel]; j < first[panel + 1]; j++) panelOf[j] = panel;
      rowStart[panel + 1] = rowStart[panel] + rows;
      valueStart[panel + 1] = valueStart[panel] + rows * width;
      if (panel < this.panels) continue;
      this.height[panel] = size - plan.denseFrom;
      for (let row = plan.denseFrom; row < size; row++) this.rows[rowStart[panel] + row - plan.denseFrom] = row;
    }
    for (let panel = 0; panel < this.panels; panel++) {
      const above = plan.parent[first[panel + 1] - 1];
      this.parent[panel] = above < 0 ? -1 : panelOf[above];
    }
  }
}
