import type { CscMatrix } from "@mehrotra/core";
import { Factorizer, type Pivoting } from "./factorizer.js";
import { PackedVector, VectorList } from "./storage.js";
import { UpperFactor } from "./upper-factor.js";
import { WorkVector } from "./work-vector.js";

/** Rounding error, in a solve whose right-hand side is near 1. */
const TINY = 1e-14;
/** How far a pivot found by row and by column may differ, relatively, before the factors are distrusted. */
const PIVOT_MISMATCH = 1e-7;
/** What an entry touched in a factorisation costs, over one touched in a solve. */
const FACTOR_COST = 8;
/** Solves that fill this share of their entries run as plain loops. */
const DENSE = 0.15;

export interface Triangles {
  readonly stepOfRow: Int32Array;
  readonly pivots: Float64Array;
  readonly lower: VectorList;
  readonly upper: VectorList;
}

/**
 * The LU factors of a basis B drawn from a matrix [A -I], with Forrest and Tomlin's (1972) update.
 * Each basic variable has a slot, its place in the pivot order; one that enters takes a new slot at the end.
 */
export class BasisLU {
  /** The variable in each of the first `slots` slots, or -1 where it has left. */
  readonly variableAt: Int32Array;
  /** The slot of each variable, or -1 where it is not basic. */
  readonly slotOf: Int32Array;
  slots = 0;
  private readonly matrix: CscMatrix;
  private readonly factorizer: Factorizer;
  private readonly rowAt: Int32Array;
  private readonly lowerRows: VectorList;
  private readonly unitDiagonal: Float64Array;
  private firstLowerColumn = 0;
  private readonly upper: UpperFactor;
  /** Update t makes the row of its new slot from a sum of earlier rows, `etas[t]`, and drops row `retired[t]`. */
  private readonly etas: VectorList;
  private readonly retired: Int32Array;
  private readonly leavers: Int32Array;
  private updateWork = 0;
  /** Running means of the share of entries that solves with B and with its transpose fill. */
  private columnDensity = 0.01;
  private rowDensity = 0.01;
  private readonly work: WorkVector;
  /** An update needs half of each solve: the entering column before U, and the leaving row after U'. */
  private readonly spike: PackedVector;
  private readonly eta: PackedVector;
  private spikeVariable = -1;
  private etaSlot = -1;

  constructor(matrix: CscMatrix, mostCandidates: number) {
    const { rows, columns } = matrix;
    const mostUpdates = Math.min(32 + (rows >> 1), 2000);
    const slots = rows + mostUpdates;
    const entries = Math.min(matrix.colStart[columns], 6 * rows);
    this.matrix = matrix;
    this.variableAt = new Int32Array(slots);
    this.slotOf = new Int32Array(columns).fill(-1);
    this.factorizer = new Factorizer(matrix, Math.max(mostCandidates, rows) + 1, entries);
    this.rowAt = new Int32Array(rows);
    this.lowerRows = new VectorList(rows, rows);
    this.unitDiagonal = new Float64Array(rows).fill(1);
    this.upper = new UpperFactor(this.factorizer.record, slots);
    this.etas = new VectorList(mostUpdates, rows);
    this.retired = new Int32Array(mostUpdates);
    this.leavers = new Int32Array(mostUpdates);
    this.work = new WorkVector(slots);
    this.spike = new PackedVector(rows);
    this.eta = new PackedVector(rows);
  }

  get updates(): number {
    return this.slots - this.matrix.rows;
  }

  /** The entries that the latest `factor` touched, stored, and took working room for. They can be read while it runs. */
  get effort(): { work: number; entries: number; room: number } {
    const { work, lower, upper, steps } = this.factorizer.record;
    return { work, entries: lower.start[steps] + upper.start[steps], room: this.factorizer.room };
  }

  /** B = LU in pivot order, each triangle by columns and without its diagonal. Good until the next `exchange`. */
  get triangles(): Triangles {
    const { lower, stepOfRow, pivots } = this.factorizer.record;
    return { stepOfRow, pivots, lower, upper: this.upper.columns };
  }

  /**
   * Factorises as many independent candidates as it finds, and fills the basis with the slack columns of the rows
   * that are left. Returns the number of candidates taken.
   */
  factor(candidates: Int32Array, pivoting: Pivoting, checkpoint: () => void): number {
    const { rows, columns } = this.matrix;
    const { variableAt, slotOf, rowAt } = this;
    const { record } = this.factorizer;
    const { stepOfRow, stepOfCandidate, lower, upper } = record;
    this.factorizer.eliminate(candidates, pivoting, checkpoint);
    const rank = record.steps;
    for (let k = 0; k < this.slots; k++) if (variableAt[k] >= 0) slotOf[variableAt[k]] = -1;
    for (let c = 0; c < candidates.length; c++) {
      if (stepOfCandidate[c] >= 0) variableAt[stepOfCandidate[c]] = candidates[c];
    }
    for (let i = 0; i < rows; i++) {
      if (stepOfRow[i] < 0) {
        variableAt[record.steps] = columns - rows + i;
        record.record(i, stepOfCandidate.length - 1, -1, lower.start[rank], upper.start[rank]);
      }
      rowAt[stepOfRow[i]] = i;
    }
    for (let k = 0; k < rows; k++) slotOf[variableAt[k]] = k;

    lower.rename(rows, stepOfRow);
    this.lowerRows.setTransposed(lower, rows);
    this.firstLowerColumn = 0;
    while (this.firstLowerColumn < rows && lower.start[this.firstLowerColumn + 1] === 0) this.firstLowerColumn++;
    this.upper.load(record);
    this.slots = rows;
    this.updateWork = 0;
    this.spikeVariable = this.etaSlot = -1;
    return rank;
  }

  /** out = B⁻¹a for a variable's column a, by slot. */
  solveColumn(variable: number, out: PackedVector): void {
    this.formSpike(variable);
    this.work.solveUpper(this.upper.columns, this.upper.diagonal, out, TINY);
    this.columnDensity += 0.1 * (out.count / (this.slots + 1) - this.columnDensity);
  }

  /** out = one slot's row of B⁻¹, by row. */
  solveRow(slot: number, out: PackedVector): void {
    this.formEta(slot);
    this.finishTransposed(out, TINY);
  }

  /** out = B⁻¹b, by slot, for a sparse b by row. The two may be one vector. */
  solveSparse(byRow: PackedVector, out: PackedVector): void {
    const { stepOfRow } = this.factorizer.record;
    for (let e = 0; e < byRow.count; e++) this.work.set(stepOfRow[byRow.index[e]], byRow.value[e]);
    this.applyLower(TINY);
    this.work.solveUpper(this.upper.columns, this.upper.diagonal, out, TINY);
  }

  /** out = B⁻¹b, by slot, with nothing dropped. */
  solve(byRow: Float64Array, out: PackedVector): void {
    for (let k = 0; k < this.matrix.rows; k++) this.work.set(k, byRow[this.rowAt[k]]);
    this.applyLower(0);
    this.work.solveUpper(this.upper.columns, this.upper.diagonal, out, 0);
  }

  /** out = B⁻ᵀc, by row, with nothing dropped. */
  solveTransposed(bySlot: Float64Array, out: PackedVector): void {
    for (let k = 0; k < this.slots; k++) if (this.variableAt[k] >= 0) this.work.set(k, bySlot[k]);
    this.upper.solveTransposed(this.work, out, 0);
    this.finishTransposed(out, 0);
  }

  /**
   * Exchanges two variables, given their entry of B⁻¹A. False asks for `factor` before any further solve: the updates
   * have cost as much as that would, or have lost accuracy.
   */
  exchange(leaving: number, entering: number, pivot: number): boolean {
    const { work, etas, spike, updates } = this;
    const retired = this.slotOf[leaving];
    if (this.etaSlot !== retired) {
      this.formEta(retired);
      work.clear();
    }
    etas.append(updates, this.eta);
    if (this.spikeVariable !== entering) this.formSpike(entering);
    else for (let e = 0; e < spike.count; e++) work.set(spike.index[e], spike.value[e]);
    const diagonal = work.dot(etas, updates);
    work.clear();

    const slot = this.slots++;
    this.upper.replace(retired, slot, spike, diagonal);
    this.retired[updates] = retired;
    this.leavers[updates] = leaving;
    this.variableAt[retired] = this.slotOf[leaving] = this.spikeVariable = this.etaSlot = -1;
    this.variableAt[slot] = entering;
    this.slotOf[entering] = slot;
    this.updateWork += spike.count;
    return (
      Math.abs(diagonal - pivot) <= PIVOT_MISMATCH * Math.abs(pivot) &&
      this.slots < this.variableAt.length &&
      this.updateWork < FACTOR_COST * this.factorizer.record.work + 20_000
    );
  }

  /** Returns a way back to the present basis, good until the next `factor`. The factors only grow, so it is cheap. */
  mark(): () => void {
    const { slots, updateWork, variableAt, slotOf } = this;
    return (): void => {
      while (this.slots > slots) {
        const slot = --this.slots;
        const retired = this.retired[this.updates];
        this.upper.reinstate(retired, slot);
        slotOf[variableAt[slot]] = -1;
        variableAt[retired] = this.leavers[this.updates];
        slotOf[variableAt[retired]] = retired;
      }
      this.updateWork = updateWork;
      this.spikeVariable = this.etaSlot = -1;
    };
  }

  private formSpike(variable: number): void {
    const { colStart, rowIndex, values } = this.matrix;
    const { stepOfRow } = this.factorizer.record;
    for (let e = colStart[variable]; e < colStart[variable + 1]; e++) this.work.set(stepOfRow[rowIndex[e]], values[e]);
    this.applyLower(TINY);
    this.work.gather(this.spike, TINY);
    this.spikeVariable = variable;
  }

  private formEta(slot: number): void {
    this.work.set(slot, 1);
    this.upper.solveTransposed(this.work, this.eta, TINY);
    this.etaSlot = slot;
  }

  private applyLower(tiny: number): void {
    const { work, etas, retired, updates } = this;
    const { rows } = this.matrix;
    if (this.columnDensity > DENSE) work.markAll(rows);
    work.solveLower(this.factorizer.record.lower, this.firstLowerColumn, rows, tiny);
    for (let t = 0; t < updates; t++) {
      const sum = work.dot(etas, t);
      work.values[retired[t]] = 0;
      if (Math.abs(sum) > tiny) work.set(rows + t, sum);
    }
    this.updateWork += etas.start[updates] + updates;
  }

  private finishTransposed(out: PackedVector, tiny: number): void {
    const { work, rowAt } = this;
    const { values, bits } = work;
    const { rows } = this.matrix;
    if (this.rowDensity > DENSE) work.markAll(rows);
    for (let slot = this.slots - 1; slot >= rows; slot--) {
      const value = values[slot];
      values[slot] = 0;
      bits[slot >> 5] &= ~(1 << slot);
      if (Math.abs(value) > tiny) work.subtract(this.etas, slot - rows, -value);
    }
    work.solveUpper(this.lowerRows, this.unitDiagonal, out, tiny);
    this.rowDensity += 0.1 * (out.count / (rows + 1) - this.rowDensity);
    for (let e = 0; e < out.count; e++) out.index[e] = rowAt[out.index[e]];
  }
}
