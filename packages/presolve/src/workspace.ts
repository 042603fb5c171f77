import { type Clock, type Int, type Real, type Sparse, toReal } from "@mehrotra/core";
import { Activities } from "./activities.js";
import { Lines } from "./lines.js";
import { Steps } from "./steps.js";
import { difference, FAR_BOUND } from "./tolerances.js";

/** The steps that presolve may spend for each row, column and entry: this is what keeps it near-linear. */
const EFFORT_PER_ITEM = 200;
const EFFORT_BETWEEN_CHECKPOINTS = 50_000;

export const IN_Q: Int = 1;
/** Such a column stays, and stays without bounds. */
export const IN_CONE: Int = 2;

/**
 * The problem as the rules have left it so far. A removed row or column is taken out of the lines that cross it,
 * but keeps its own list, cost and bounds as they then were, so undoing a rule needs no copy of them.
 */
export class Workspace {
  readonly rows: Lines;
  readonly columns: Lines;
  readonly values: Float64Array;
  readonly cost: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly colLower: Float64Array;
  readonly colUpper: Float64Array;
  /** The largest term moved into each row's bounds, and into each cost: the scale of their rounding errors. */
  readonly rowSize: Float64Array;
  readonly costSize: Float64Array;
  readonly Q: Sparse;
  /** `IN_Q`, `IN_CONE` or 0. The gradient of such a column is not its cost, so no rule may argue from that cost. */
  readonly quadratic: Uint8Array;
  readonly activities: Activities;
  readonly steps: Steps;
  offset: Real = 0;
  /** Entries in the matrix now, and slots ever used. */
  entries: Int = 0;
  private slots: Int = 0;
  private readonly hasNewBounds: Uint8Array;
  private effortLeft: Real;
  private nextCheckpoint: Real;
  private readonly clock: Clock;

  /** Takes the matrices, with room for `capacity` entries of A. The caller fills in the rest. */
  constructor(A: Sparse, Q: Sparse, capacity: Int, clock: Clock) {
    const { rows, columns, colStart, rowIndex, values } = A;
    this.rows = new Lines(rows, capacity);
    this.columns = new Lines(columns, capacity);
    this.values = new Float64Array(capacity);
    this.cost = new Float64Array(columns);
    this.rowLower = new Float64Array(rows);
    this.rowUpper = new Float64Array(rows);
    this.colLower = new Float64Array(columns);
    this.colUpper = new Float64Array(columns);
    this.rowSize = new Float64Array(rows);
    this.costSize = new Float64Array(columns);
    this.Q = Q;
    this.quadratic = new Uint8Array(columns);
    this.hasNewBounds = new Uint8Array(columns);
    this.activities = new Activities(rows);
    this.steps = new Steps(rows + columns);
    this.clock = clock;
    this.effortLeft = EFFORT_PER_ITEM * toReal(values.length + rows + columns);
    this.nextCheckpoint = this.effortLeft;
    for (let j = 0, k = 0; j < columns; j++) {
      for (const end = colStart[j + 1]; k < end; k++) if (values[k] !== 0) this.addEntry(rowIndex[k], j, values[k]);
    }
    for (let k = 0; k < Q.values.length; k++) if (Q.values[k] !== 0) this.quadratic[Q.rowIndex[k]] = IN_Q;
  }

  /** Rows, columns and entries together: the measure of progress. */
  size(): Real {
    return toReal(this.rows.remaining + this.columns.remaining + this.entries);
  }

  /** How many more entries can be added. */
  room(): Int {
    return this.values.length - this.slots;
  }

  /** Accounts for work. False once the budget is spent. */
  spend(steps: Int): boolean {
    this.effortLeft -= toReal(steps);
    if (this.effortLeft < this.nextCheckpoint) {
      this.nextCheckpoint = this.effortLeft - EFFORT_BETWEEN_CHECKPOINTS;
      this.clock.checkpoint();
    }
    return this.effortLeft > 0;
  }

  addEntry(row: Int, column: Int, value: Real): void {
    const entry = this.slots++;
    this.values[entry] = value;
    this.rows.link(row, entry, column);
    this.columns.link(column, entry, row);
    this.entries++;
  }

  removeEntry(entry: Int): void {
    this.rows.unlink(this.columns.crossing[entry], entry);
    this.columns.unlink(this.rows.crossing[entry], entry);
    this.entries--;
  }

  removeRow(row: Int): void {
    const { rows, columns } = this;
    for (let e = rows.head[row]; e >= 0; e = rows.next[e]) columns.unlink(rows.crossing[e], e);
    rows.removed[row] = 1;
    rows.remaining--;
    this.entries -= rows.length[row];
  }

  removeColumn(column: Int): void {
    const { rows, columns } = this;
    for (let e = columns.head[column]; e >= 0; e = columns.next[e]) {
      rows.unlink(columns.crossing[e], e);
      this.activities.fresh[columns.crossing[e]] = 0;
    }
    columns.removed[column] = 1;
    columns.remaining--;
    this.entries -= columns.length[column];
  }

  /** Moves a constant term of a row over to its bounds. */
  shiftRow(row: Int, term: Real): void {
    const size = Math.max(this.rowSize[row], Math.abs(term));
    this.rowSize[row] = size;
    this.rowLower[row] = difference(this.rowLower[row], term, size);
    this.rowUpper[row] = difference(this.rowUpper[row], term, size);
  }

  lowerCost(column: Int, term: Real): void {
    const size = Math.max(this.costSize[column], Math.abs(term));
    this.costSize[column] = size;
    this.cost[column] = difference(this.cost[column], term, size);
    this.columns.enqueue(column);
  }

  /** The column's rows hear of it in `passOnBounds`, once for any number of changes. */
  setColumnBounds(column: Int, lower: Real, upper: Real): void {
    this.colLower[column] = lower;
    this.colUpper[column] = upper;
    this.hasNewBounds[column] = 1;
    this.columns.enqueue(column);
  }

  passOnBounds(column: Int): void {
    if (!this.hasNewBounds[column]) return;
    const { rows, columns } = this;
    this.hasNewBounds[column] = 0;
    this.spend(columns.length[column]);
    for (let e = columns.head[column]; e >= 0; e = columns.next[e]) {
      rows.enqueue(columns.crossing[e]);
      this.activities.fresh[columns.crossing[e]] = 0;
    }
  }

  /** Rules would pass such bounds on, and settle ties at them. One that a column's cost leads to may be the answer. */
  dropFarBounds(): void {
    const { cost, colLower, colUpper, rowLower, rowUpper } = this;
    for (let i = 0; i < rowLower.length; i++) {
      if (rowLower[i] <= -FAR_BOUND && rowUpper[i] > -FAR_BOUND) rowLower[i] = -Infinity;
      if (rowUpper[i] >= FAR_BOUND && rowLower[i] < FAR_BOUND) rowUpper[i] = Infinity;
    }
    for (let j = 0; j < cost.length; j++) {
      if (cost[j] <= 0 && colLower[j] <= -FAR_BOUND && colUpper[j] > -FAR_BOUND) colLower[j] = -Infinity;
      if (cost[j] >= 0 && colUpper[j] >= FAR_BOUND && colLower[j] < FAR_BOUND) colUpper[j] = Infinity;
    }
  }
}
