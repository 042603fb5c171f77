import { BasisLU } from "../lu/basis-lu.js";
import type { Pivoting } from "../lu/factorizer.js";
import { PackedVector } from "../lu/storage.js";
import type { StandardForm } from "../standard-form.js";

/** The bits of `Tableau.freedom`. */
export const MAY_RISE = 1;
export const MAY_FALL = 2;
export const BETWEEN_BOUNDS = 3;

/** The guess takes only sound pivots. A column that it wrongly leaves out comes in during the pushes. */
const GUESSING: Pivoting = { threshold: 0.5, floors: [0.05, 1e-3] };
const REFACTORING: Pivoting = { threshold: 0.1, floors: [1e-11] };
const TICKS_PER_CHECK = 16;

/** Ends crossover without a vertex. The message completes "No vertex: …". */
export class Abandoned extends Error {
  override readonly name = "Abandoned";
}

/**
 * A basis with values and reduced costs. Steps update both in place, and may leave them slightly off their equations:
 * that amounts to shifting the right-hand side and the costs, and `recompute` undoes it.
 */
export class Tableau {
  readonly form: StandardForm;
  readonly lu: BasisLU;
  readonly x: Float64Array;
  readonly reducedCost: Float64Array;
  /** The ways in which each nonbasic variable can move; 0 for a basic one. */
  readonly freedom: Uint8Array;
  /** How far each value may pass a bound, and each reduced cost have the wrong sign. */
  readonly primalTolerance: Float64Array;
  readonly dualTolerance: Float64Array;
  /** What `loadColumn` found: a column of B⁻¹[A -I], by basic variable. */
  readonly column: PackedVector;
  /** What `loadRow` found: a row of B⁻¹[A -I], by variable, for those that can move. */
  readonly row: PackedVector;
  /** Room for the result of a solve. */
  readonly solved: PackedVector;
  pushes = 0;
  pivots = 0;
  /** How often a singular basis was mended with slacks, which leaves variables to push. */
  repairs = 0;
  /** Throws once the time limit has passed. Cheap enough to call at every step. */
  readonly checkpoint: () => void;
  private readonly rowSums: Float64Array;

  /** Starts from a basis of as many of the candidates as are independent. */
  constructor(
    form: StandardForm,
    start: { x: Float64Array; reducedCost: Float64Array; candidates: Int32Array },
    expired: () => boolean,
  ) {
    const { rows, columns } = form.matrix;
    this.form = form;
    this.lu = new BasisLU(form.matrix, start.candidates.length);
    this.x = start.x;
    this.reducedCost = start.reducedCost;
    this.freedom = new Uint8Array(columns);
    this.primalTolerance = new Float64Array(columns);
    this.dualTolerance = new Float64Array(columns);
    this.column = new PackedVector(rows);
    this.row = new PackedVector(columns);
    this.solved = new PackedVector(rows);
    this.rowSums = new Float64Array(columns);
    let ticks = 0;
    this.checkpoint = (): void => {
      if (ticks++ % TICKS_PER_CHECK === 0 && expired()) throw new Abandoned("the time limit passed");
    };
    this.lu.factor(start.candidates, GUESSING, this.checkpoint);
    this.resetFreedom();
  }

  /** Sets the value of a nonbasic variable. */
  place(j: number, value: number): void {
    this.x[j] = value;
    this.freedom[j] = (value < this.form.upper[j] ? MAY_RISE : 0) | (value > this.form.lower[j] ? MAY_FALL : 0);
  }

  /** How far a value lies above its upper bound (positive) or below its lower bound (negative). */
  primalViolation(j: number): number {
    const value = this.x[j];
    if (value < this.form.lower[j]) return value - this.form.lower[j];
    return value > this.form.upper[j] ? value - this.form.upper[j] : 0;
  }

  /** The rate at which moving a nonbasic variable would lower the objective. */
  dualViolation(j: number): number {
    const cost = this.reducedCost[j];
    return this.freedom[j] & (cost < 0 ? MAY_RISE : MAY_FALL) ? Math.abs(cost) : 0;
  }

  loadColumn(j: number): void {
    const { column, lu } = this;
    const { index } = column;
    lu.solveColumn(j, column);
    for (let e = 0; e < column.count; e++) index[e] = lu.variableAt[index[e]];
  }

  loadRow(basic: number): void {
    const { solved, rowSums, freedom } = this;
    const { colStart, rowIndex: variables, values } = this.form.byRow;
    const { index, value } = this.row;
    this.lu.solveRow(this.lu.slotOf[basic], solved);
    let count = 0;
    for (let k = 0; k < solved.count; k++) {
      const weight = solved.value[k];
      for (let e = colStart[solved.index[k]], end = colStart[solved.index[k] + 1]; e < end; e++) {
        const j = variables[e];
        if (freedom[j] === 0) continue;
        const before = rowSums[j];
        if (before === 0) index[count++] = j;
        // The small term keeps a sum that cancels from being listed twice.
        rowSums[j] = before + weight * values[e] + 1e-200;
      }
    }
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const j = index[k];
      index[kept] = j;
      value[kept] = rowSums[j];
      if (Math.abs(rowSums[j]) > 1e-14) kept++;
      rowSums[j] = 0;
    }
    this.row.count = kept;
  }

  /** Changes variable j, whose column is loaded, and the basic values with it. */
  moveAlongColumn(j: number, change: number): void {
    const { x } = this;
    const { count, index, value } = this.column;
    for (let e = 0; e < count; e++) x[index[e]] -= change * value[e];
    x[j] += change;
  }

  /** Changes the reduced cost of basic variable j, whose row is loaded, and the others with it. */
  moveAlongRow(j: number, change: number): void {
    const { reducedCost } = this;
    const { count, index, value } = this.row;
    for (let e = 0; e < count; e++) reducedCost[index[e]] += change * value[e];
    reducedCost[j] += change;
  }

  /** `leaving` comes to rest at `bound`. `pivot` is the pair's entry of the tableau. */
  exchange(leaving: number, bound: number, entering: number, pivot: number): void {
    this.place(leaving, bound);
    this.freedom[entering] = 0;
    this.reducedCost[entering] = 0;
    if (!this.lu.exchange(leaving, entering, pivot)) this.refactor();
  }

  refactor(): void {
    const { lu } = this;
    const basis = this.basicVariables();
    if (lu.factor(basis, REFACTORING, this.checkpoint) === basis.length) return;
    this.repairs++;
    this.resetFreedom();
  }

  /** The slacks come first. */
  basicVariables(): Int32Array {
    const { slotOf } = this.lu;
    const basis = new Int32Array(this.form.matrix.rows);
    for (let j = slotOf.length - 1, count = 0; count < basis.length; j--) if (slotOf[j] >= 0) basis[count++] = j;
    return basis;
  }

  private resetFreedom(): void {
    const { x, freedom } = this;
    const { lower, upper } = this.form;
    for (let j = 0; j < x.length; j++) {
      if (this.lu.slotOf[j] >= 0) freedom[j] = 0;
      else this.place(j, Math.min(Math.max(x[j], lower[j]), upper[j]));
    }
  }
}
