import type { CscMatrix } from "../data/csc.js";
import { Wide, type WideEntries } from "./arithmetic.js";

/** The diagonal entry is the pivot unless it is this far below the largest: there are digits to spare. */
const THRESHOLD = 1e-5;
/** An entry this small beside the terms that made it is zero. */
const NOISE = 1e-28;

interface Pivot {
  readonly column: number;
  readonly row: number;
  readonly high: number;
  readonly low: number;
  readonly lower: WideEntries;
  readonly upper: WideEntries;
}

/**
 * Sparse LU with threshold pivoting, in twice the working precision. A column that depends on earlier ones is left out,
 * and its unknown is zero. Gilbert and Peierls (1988), SIAM J. Sci. Stat. Comput. 9(5).
 */
export class WideLu {
  private readonly pivots: Pivot[] = [];
  /** For each row, its place in `pivots`, or -1. */
  private readonly placeOf: Int32Array;
  private readonly work: Wide;
  private readonly terms: Float64Array;
  /** A bit for each pivot that has yet to act on the column in hand. */
  private readonly pending: Int32Array;
  private firstPending = 0;
  private pendingCount = 0;
  private candidates: number[] = [];
  multiplications = 0;

  constructor(private readonly matrix: CscMatrix) {
    this.placeOf = new Int32Array(matrix.rows).fill(-1);
    this.work = Wide.zeros(matrix.rows);
    this.terms = new Float64Array(matrix.rows);
    this.pending = new Int32Array((matrix.rows >> 5) + 1);
  }

  eliminate(column: number): void {
    const { colStart, rowIndex, values } = this.matrix;
    const { work, terms } = this;
    const { high, low } = work;
    this.candidates = [];
    this.firstPending = this.pending.length;
    for (let k = colStart[column]; k < colStart[column + 1]; k++) {
      this.meet(rowIndex[k], values[k]);
      work.addProduct(rowIndex[k], values[k], 0, 1, 0);
    }
    const upper = this.applyPivots();
    const sound = this.candidates.filter((i) => Math.abs(high[i]) > NOISE * terms[i]);
    if (sound.length > 0) {
      const largest = sound.reduce((best, i) => (Math.abs(high[i]) > Math.abs(high[best]) ? i : best));
      const isDiagonal = sound.includes(column) && Math.abs(high[column]) >= THRESHOLD * Math.abs(high[largest]);
      const row = isDiagonal ? column : largest;
      const lower: WideEntries = { index: [], parts: [] };
      for (const i of sound) {
        if (i === row) continue;
        work.divide(i, high[row], low[row]);
        lower.index.push(i);
        lower.parts.push(high[i], low[i]);
      }
      this.placeOf[row] = this.pivots.push({ column, row, high: high[row], low: low[row], lower, upper }) - 1;
    }
    for (const i of this.candidates) high[i] = low[i] = terms[i] = 0;
  }

  /** Adds the solution to `answer`. Uses up `rhs`. */
  solve(rhs: Wide, answer: Wide): void {
    const { pivots } = this;
    for (const { lower, row } of pivots)
      if (rhs.high[row] !== 0) rhs.subtractMultiple(lower, rhs.high[row], rhs.low[row]);
    for (let place = pivots.length - 1; place >= 0; place--) {
      const { column, row, high, low, upper } = pivots[place];
      rhs.divide(row, high, low);
      rhs.subtractMultiple(upper, rhs.high[row], rhs.low[row]);
      answer.addProduct(column, rhs.high[row], rhs.low[row], 1, 0);
    }
  }

  /** Applies the earlier pivots that the column meets, in their order. Returns its part in U. */
  private applyPivots(): WideEntries {
    const { pending, terms } = this;
    const { high, low } = this.work;
    const upper: WideEntries = { index: [], parts: [] };
    for (let word = this.firstPending; this.pendingCount > 0; this.pendingCount--) {
      while (pending[word] === 0) word++;
      const bit = pending[word] & -pending[word];
      pending[word] ^= bit;
      const { row, lower } = this.pivots[32 * word + 31 - Math.clz32(bit)];
      if (Math.abs(high[row]) > NOISE * terms[row]) {
        const { index, parts } = lower;
        upper.index.push(row);
        upper.parts.push(high[row], low[row]);
        for (let e = 0, by = high[row]; e < index.length; e++) this.meet(index[e], parts[2 * e] * by);
        this.work.subtractMultiple(lower, high[row], low[row]);
        this.multiplications += index.length;
      }
      high[row] = low[row] = terms[row] = 0;
    }
    return upper;
  }

  /** Notes that a term is about to join a row. */
  private meet(row: number, term: number): void {
    const { terms } = this;
    if (terms[row] === 0) {
      const place = this.placeOf[row];
      if (place < 0) this.candidates.push(row);
      else {
        this.pending[place >> 5] |= 1 << place;
        this.firstPending = Math.min(this.firstPending, place >> 5);
        this.pendingCount++;
      }
    }
    terms[row] += Math.abs(term) + 1e-300;
  }
}
