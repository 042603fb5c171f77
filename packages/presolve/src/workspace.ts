import type { CscMatrix, Problem, StageContext } from "@mehrotra/core";
import { Activities } from "./activities.js";
import { Arena } from "./arena.js";
import { Lines } from "./lines.js";
import type { Undo } from "./postsolve.js";
import { difference, FAR_BOUND } from "./tolerances.js";

/** The steps that presolve may spend for each row, column and entry: this is what keeps it near-linear. */
const EFFORT_PER_ITEM = 200;
const EFFORT_BETWEEN_CHECKPOINTS = 50_000;
/** Room for the entries that substitutions add. Each of them uses up a row. */
const FILL_PER_ROW = 8;

/**
 * The problem as the rules have left it so far. A removed row or column is taken out of the lines that cross it,
 * but keeps its own list, cost and bounds as they then were, so undoing a rule needs no copy of them.
 */
export class Workspace {
  readonly arena = new Arena();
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
  readonly Q: CscMatrix | undefined;
  /** 1 for each column that Q touches. Its gradient is not its cost, so no rule may argue from that cost. */
  readonly quadratic: Uint8Array;
  readonly activities: Activities;
  readonly undo: Undo[] = [];
  offset: number;
  /** Entries in the matrix now, and slots ever used. */
  entries = 0;
  private slots = 0;
  private readonly hasNewBounds: Uint8Array;
  private effortLeft: number;
  private nextCheckpoint: number;
  private readonly context: StageContext;

  constructor(problem: Problem, context: StageContext) {
    const { A, Q } = problem;
    const { arena } = this;
    const entries = A.colStart[A.columns];
    const capacity = entries + Math.min(entries, FILL_PER_ROW * A.rows);
    this.rows = new Lines(A.rows, capacity, arena);
    this.columns = new Lines(A.columns, capacity, arena);
    this.values = arena.floats(capacity);
    this.cost = arena.copy(problem.cost);
    this.rowLower = arena.copy(problem.rowLower);
    this.rowUpper = arena.copy(problem.rowUpper);
    this.colLower = arena.copy(problem.colLower);
    this.colUpper = arena.copy(problem.colUpper);
    this.rowSize = arena.floats(A.rows);
    this.costSize = arena.floats(A.columns);
    this.Q = Q;
    this.quadratic = arena.flags(A.columns);
    this.hasNewBounds = arena.flags(A.columns);
    this.activities = new Activities(A.rows, arena);
    this.offset = problem.offset;
    this.context = context;
    this.effortLeft = EFFORT_PER_ITEM * (entries + A.rows + A.columns);
    this.nextCheckpoint = this.effortLeft;
    this.load(A);
    this.dropFarBounds();
    if (Q) this.markQuadratic(Q);
  }

  /** Rows, columns and entries together: the measure of progress. */
  get size(): number {
    return this.rows.remaining + this.columns.remaining + this.entries;
  }

  /** How many more entries can be added. */
  get room(): number {
    return this.values.length - this.slots;
  }

  /** Accounts for work. False once the budget is spent. */
  spend(steps: number): boolean {
    this.effortLeft -= steps;
    if (this.effortLeft < this.nextCheckpoint) {
      this.nextCheckpoint = this.effortLeft - EFFORT_BETWEEN_CHECKPOINTS;
      this.context.checkpoint();
    }
    return this.effortLeft > 0;
  }

  addEntry(row: number, column: number, value: number): void {
    const entry = this.slots++;
    this.values[entry] = value;
    this.rows.link(row, entry, column);
    this.columns.link(column, entry, row);
    this.entries++;
  }

  removeEntry(entry: number): void {
    this.rows.unlink(this.columns.crossing[entry], entry);
    this.columns.unlink(this.rows.crossing[entry], entry);
    this.entries--;
  }

  removeRow(row: number): void {
    const { rows, columns } = this;
    for (let e = rows.head[row]; e >= 0; e = rows.next[e]) columns.unlink(rows.crossing[e], e);
    rows.removed[row] = 1;
    rows.remaining--;
    this.entries -= rows.length[row];
  }

  removeColumn(column: number): void {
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
  shiftRow(row: number, term: number): void {
    const size = Math.max(this.rowSize[row], Math.abs(term));
    this.rowSize[row] = size;
    this.rowLower[row] = difference(this.rowLower[row], term, size);
    this.rowUpper[row] = difference(this.rowUpper[row], term, size);
  }

  lowerCost(column: number, term: number): void {
    const size = Math.max(this.costSize[column], Math.abs(term));
    this.costSize[column] = size;
    this.cost[column] = difference(this.cost[column], term, size);
    this.columns.enqueue(column);
  }

  /** The column's rows hear of it in `passOnBounds`, once for any number of changes. */
  setColumnBounds(column: number, lower: number, upper: number): void {
    this.colLower[column] = lower;
    this.colUpper[column] = upper;
    this.hasNewBounds[column] = 1;
    this.columns.enqueue(column);
  }

  passOnBounds(column: number): void {
    if (!this.hasNewBounds[column]) return;
    const { rows, columns } = this;
    this.hasNewBounds[column] = 0;
    this.spend(columns.length[column]);
    for (let e = columns.head[column]; e >= 0; e = columns.next[e]) {
      rows.enqueue(columns.crossing[e]);
      this.activities.fresh[columns.crossing[e]] = 0;
    }
  }

  private load({ columns, colStart, rowIndex, values }: CscMatrix): void {
    for (let j = 0, k = 0; j < columns; j++) {
      for (const end = colStart[j + 1]; k < end; k++) if (values[k] !== 0) this.addEntry(rowIndex[k], j, values[k]);
    }
  }

  /** Rules would pass such bounds on, and settle ties at them. One that a column's cost leads to may be the answer. */
  private dropFarBounds(): void {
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

  private markQuadratic({ columns, colStart, rowIndex, values }: CscMatrix): void {
    for (let k = 0; k < colStart[columns]; k++) if (values[k] !== 0) this.quadratic[rowIndex[k]] = 1;
  }
}
