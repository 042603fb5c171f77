import { BasisLU, PackedVector } from "@mehrotra/simplex";
import type { Columns } from "./columns.js";
import { type Meter, stepCost, TIME } from "./meter.js";

const GUESSING = { threshold: 0.5, floors: [0.05, 1e-3] };
const REFACTORING = { threshold: 0.1, floors: [1e-11] };
/** An exchange must multiply the basis's weighted volume by this, on a pivot of at least this share of its column. */
const GAIN = 2;
const LEAST_PIVOT = 1e-7;
/** Sweeps end after two in a row that exchange at most this share of the basis. */
const FEW = 0.002;
const MOST_SWEEPS = 30;
/** A sweep ends after this many candidates that gain nothing, and a few more for each that does. */
const MISSES = { first: 10, earned: 0.2 };
/** A candidate is passed over once earlier exchanges have left this share of its promise. */
const STALE = 0.5;
/** What an LU may hold and touch for each entry of the matrix, counting `spare` entries more than it has. */
const LU_LIMIT = { held: 10, touched: 250, spare: 500_000 };

/** The LU of the basis fills in, as a Cholesky factor would. */
export class TooDense extends Error {}

/**
 * A basis B of M whose weighted volume, |det B| √(Π w), is nearly the greatest. Every entry of its weighted tableau is
 * then small, however wide the weights. Schork and Gondzio (2020), Math. Program. Comput. 12.
 */
export class Basis {
  readonly lu: BasisLU;
  private readonly solved: PackedVector;
  /** A random sum of the weighted rows of B⁻¹. Its product with a column is about the length of that column's tableau. */
  private readonly prices: Float64Array;
  private readonly probe: Float64Array;
  private readonly promise: Float64Array;
  private readonly order: Int32Array;
  private seed = 1;

  constructor(
    private readonly columns: Columns,
    private readonly meter: Meter,
  ) {
    const { matrix } = columns;
    this.lu = new BasisLU(matrix, matrix.rows);
    this.solved = new PackedVector(matrix.rows);
    this.prices = new Float64Array(matrix.rows);
    this.probe = new Float64Array(this.lu.variableAt.length);
    this.promise = new Float64Array(matrix.columns);
    this.order = new Int32Array(matrix.columns);
    this.takeSlacks();
  }

  takeSlacks(): void {
    this.factor(new Int32Array(0), GUESSING);
  }

  /** Takes those of the m heaviest columns that are safely independent, and slacks for the rest. */
  guess(): void {
    const { root, matrix } = this.columns;
    const heaviest = this.order.map((_, j) => j).sort((a, b) => root[b] - root[a]);
    this.factor(heaviest.subarray(0, matrix.rows), GUESSING);
  }

  /** Follows the weights, and leaves an LU without updates. */
  improve(): void {
    for (let sweeps = 0, quiet = 0; sweeps < MOST_SWEEPS && quiet < 2; sweeps++) {
      quiet = this.sweep() <= FEW * this.prices.length ? quiet + 1 : 0;
    }
    if (this.lu.updates > 0) this.refactor();
  }

  /** Returns the number of exchanges. */
  private sweep(): number {
    const { lu, columns, solved, prices, promise } = this;
    const { root } = columns;
    let exchanges = 0;
    let misses = 0;
    for (const entering of this.candidates()) {
      const price = columns.dot(entering, prices);
      if (Math.abs(price) * root[entering] < STALE * promise[entering]) continue;
      lu.solveColumn(entering, solved);
      this.spendOnSolve();
      const at = this.bestPivot(root[entering]);
      if (at < 0) {
        if (++misses >= MISSES.first + MISSES.earned * exchanges) break;
        continue;
      }
      const slot = solved.index[at];
      const pivot = solved.value[at];
      lu.solveRow(slot, solved);
      this.addToPrices(-price / pivot);
      if (!lu.exchange(lu.variableAt[slot], entering, pivot)) this.refactor();
      exchanges++;
    }
    return exchanges;
  }

  /** The columns outside the basis that promise a gain, the best first. */
  private candidates(): Int32Array {
    const { lu, columns, prices, probe, promise, order } = this;
    const { root } = columns;
    for (let k = 0; k < lu.slots; k++) if (lu.variableAt[k] >= 0) probe[k] = this.random() / root[lu.variableAt[k]];
    lu.solveTransposed(probe, this.solved);
    prices.fill(0);
    this.addToPrices(1);
    let count = 0;
    for (let j = 0; j < promise.length; j++) {
      promise[j] = lu.slotOf[j] < 0 ? Math.abs(columns.dot(j, prices)) * root[j] : 0;
      if (promise[j] > GAIN) order[count++] = j;
    }
    this.meter.spend(stepCost(promise.length, columns.matrix.values.length));
    return order.subarray(0, count).sort((a, b) => promise[b] - promise[a]);
  }

  /** The place in `solved` of the entry that gains most, or -1. */
  private bestPivot(enteringRoot: number): number {
    const { index, value, count } = this.solved;
    const { root } = this.columns;
    let largest = 1;
    for (let e = 0; e < count; e++) largest = Math.max(largest, Math.abs(value[e]));
    let best = -1;
    for (let e = 0, most = GAIN / enteringRoot; e < count; e++) {
      const gain = Math.abs(value[e]) / root[this.lu.variableAt[index[e]]];
      if (gain > most && Math.abs(value[e]) > LEAST_PIVOT * largest) {
        most = gain;
        best = e;
      }
    }
    return best;
  }

  private addToPrices(factor: number): void {
    const { index, value, count } = this.solved;
    for (let e = 0; e < count; e++) this.prices[index[e]] += factor * value[e];
    this.spendOnSolve();
  }

  /** A sparse solve touches about the share of the LU that its answer has of the rows. */
  private spendOnSolve(): void {
    const rows = this.prices.length;
    this.meter.spend((stepCost(rows, this.lu.effort.entries) * (this.solved.count + 1)) / (rows + 1));
  }

  private refactor(): void {
    const { variableAt, slots } = this.lu;
    const basic = variableAt.subarray(0, slots).filter((j) => j >= 0);
    this.factor(basic, REFACTORING);
  }

  private factor(candidates: Int32Array, pivoting: typeof GUESSING): void {
    const size = this.columns.matrix.values.length + LU_LIMIT.spare;
    let paid = 0;
    this.lu.factor(candidates, pivoting, () => {
      const { work, entries, room } = this.lu.effort;
      if (entries + room > LU_LIMIT.held * size || work > LU_LIMIT.touched * size) throw new TooDense();
      this.meter.spend(TIME.elimination * (work - paid));
      paid = work;
    });
  }

  /** From -2 to 2. */
  private random(): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) | 0;
    return this.seed / 2 ** 30;
  }
}
