import { VectorList } from "./storage.js";

/** The record of a Gaussian elimination on some candidate columns, which are known here by their place in the list. */
export class Elimination {
  steps = 0;
  /** The entries touched: a measure of cost that does not depend on the clock. */
  work = 0;
  /** The step that pivoted on each row and each candidate, or -1. */
  readonly stepOfRow: Int32Array;
  readonly stepOfCandidate: Int32Array;
  readonly pivots: Float64Array;
  /** For each step, the multipliers by row. */
  readonly lower: VectorList;
  /** For each step, the rest of the pivot row by candidate. */
  readonly upper: VectorList;

  constructor(rows: number, candidates: number, entries: number) {
    this.stepOfRow = new Int32Array(rows);
    this.stepOfCandidate = new Int32Array(candidates);
    this.pivots = new Float64Array(rows);
    this.lower = new VectorList(rows, entries);
    this.upper = new VectorList(rows, entries);
  }

  reset(): void {
    this.steps = 0;
    this.work = 0;
    this.stepOfRow.fill(-1);
    this.stepOfCandidate.fill(-1);
  }

  /** Ends a step whose entries were written up to `lowerEnd` and `upperEnd`. */
  record(row: number, candidate: number, pivot: number, lowerEnd: number, upperEnd: number): void {
    const step = this.steps++;
    this.stepOfRow[row] = step;
    this.stepOfCandidate[candidate] = step;
    this.pivots[step] = pivot;
    this.lower.start[step + 1] = lowerEnd;
    this.upper.start[step + 1] = upperEnd;
  }
}
