import { BasisLU } from "../lu/basis-lu.js";
import type { Pivoting } from "../lu/factorizer.js";
import { PackedVector } from "../lu/storage.js";
import type { ScaledProgram } from "./program.js";

/** The `way` of a nonbasic variable that rests between its bounds. */
export const EITHER_WAY = 2;
/** A variable is not sent this far merely to suit its reduced cost: the other values would drown in rounding. */
export const FAR = 1e9;
export const DUAL_TOLERANCE = 1e-9;
const PIVOTING: Pivoting = { threshold: 0.1, floors: [1e-11] };

/** A basis with its values and reduced costs. Changing a reduced cost in place amounts to shifting that cost. */
export class Vertex {
  readonly lu: BasisLU;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** `x`, `reducedCost` and `weight` end to end, so that one copy saves them. */
  readonly numbers: Float64Array;
  readonly x: Float64Array;
  readonly reducedCost: Float64Array;
  /** The squared length of each basic variable's row of B⁻¹. */
  readonly weight: Float64Array;
  /** 1 where a nonbasic variable may rise, -1 where it may fall, and 0 where it is fixed or basic. */
  readonly way: Int8Array;
  /** A row of B⁻¹, by row; a row of B⁻¹[A -I], for the variables that can move; and a column of it, by slot. */
  readonly inverseRow: PackedVector;
  readonly row: PackedVector;
  readonly column: PackedVector;
  readonly solved: PackedVector;
  /** The basic variables that may be beyond a bound. */
  readonly suspects: Int32Array;
  readonly isSuspect: Uint8Array;
  suspectCount = 0;
  /** The objective under the shifted costs. */
  objective = 0.5;
  /** Called while the old factors still stand. */
  beforeRefactor: (() => void) | undefined = undefined;
  /** The entries in the columns that can move. */
  movableEntries = 0;
  /** Zero between uses. */
  readonly sums: Float64Array;
  /** By row, what the moves of nonbasic variables have yet to do to the basic ones. */
  private readonly pending: Float64Array;
  private ticks = 0;

  constructor(
    readonly program: ScaledProgram,
    readonly checkpoint: () => void,
  ) {
    const { rows, columns } = program.matrix;
    this.lu = new BasisLU(program.matrix, columns);
    this.lower = new Float64Array(columns);
    this.upper = new Float64Array(columns);
    this.numbers = new Float64Array(3 * columns);
    this.x = this.numbers.subarray(0, columns);
    this.reducedCost = this.numbers.subarray(columns, 2 * columns);
    this.weight = this.numbers.subarray(2 * columns).fill(1);
    this.way = new Int8Array(columns);
    this.inverseRow = new PackedVector(rows);
    this.row = new PackedVector(columns);
    this.column = new PackedVector(rows);
    this.solved = new PackedVector(rows);
    this.suspects = new Int32Array(columns);
    this.isSuspect = new Uint8Array(columns);
    this.sums = new Float64Array(Math.max(columns, this.lu.variableAt.length));
    this.pending = new Float64Array(rows);
  }

  /** Takes as many of the candidates as are independent, and slacks for the rest. True if it took all. */
  factor(candidates: Int32Array): boolean {
    return this.lu.factor(candidates, PIVOTING, this.tick) === candidates.length;
  }

  private readonly tick = (): void => {
    if ((++this.ticks & 63) === 0) this.checkpoint();
  };

  /** The slacks come first. */
  basicVariables(): Int32Array {
    const { slotOf } = this.lu;
    const basis = new Int32Array(this.pending.length);
    for (let j = slotOf.length - 1, count = 0; count < basis.length; j--) if (slotOf[j] >= 0) basis[count++] = j;
    return basis;
  }

  /** Puts each nonbasic variable on the bound that suits its reduced cost, and shifts the cost where none does. */
  settle(afresh: boolean): void {
    const { x, reducedCost, lower, upper, way } = this;
    const { slotOf } = this.lu;
    const { colStart } = this.program.matrix;
    let objective = 0;
    let entries = 0;
    for (let j = 0; j < x.length; j++) {
      if (slotOf[j] >= 0) {
        way[j] = 0;
        continue;
      }
      const low = lower[j];
      const high = upper[j];
      let target = low;
      if (low === high) {
        way[j] = 0;
      } else {
        const cost = reducedCost[j];
        const atUpper = Math.abs(cost) > DUAL_TOLERANCE ? cost < 0 : way[j] === -1;
        target = atUpper ? high : low;
        if (Math.abs(target) < FAR || target === x[j]) {
          way[j] = atUpper ? -1 : 1;
        } else {
          target = low > -FAR && low <= high - FAR ? low : high < FAR ? high : Math.min(Math.max(low, 0), high);
          way[j] = target === low ? 1 : target === high ? -1 : EITHER_WAY;
          if (way[j] === EITHER_WAY || way[j] * cost < 0) reducedCost[j] = 0;
        }
        entries += colStart[j + 1] - colStart[j];
      }
      if (afresh) x[j] = target;
      else if (target !== x[j]) this.move(j, target);
      objective += reducedCost[j] * target;
    }
    this.objective = objective;
    this.movableEntries = entries;
    if (afresh) this.recomputeValues();
    else this.applyMoves();
    this.suspectAll();
  }

  /** Sets a nonbasic variable. The basic ones follow at `applyMoves`. */
  move(j: number, target: number): void {
    const { colStart, rowIndex, values } = this.program.matrix;
    const { pending } = this;
    const change = target - this.x[j];
    this.x[j] = target;
    for (let e = colStart[j], end = colStart[j + 1]; e < end; e++) pending[rowIndex[e]] += change * values[e];
  }

  applyMoves(): void {
    const { pending, solved } = this;
    let count = 0;
    for (let i = 0; i < pending.length; i++) {
      if (pending[i] === 0) continue;
      solved.index[count] = i;
      solved.value[count++] = pending[i];
      pending[i] = 0;
    }
    if (count === 0) return;
    solved.count = count;
    this.lu.solveSparse(solved, solved);
    this.stepAlong(solved, 1);
  }

  /** The basic values fall by `step` times a vector by slot. */
  stepAlong({ count, index, value }: PackedVector, step: number): void {
    const { x, lower, upper, isSuspect, suspects } = this;
    const { variableAt } = this.lu;
    let { suspectCount } = this;
    for (let e = 0; e < count; e++) {
      const j = variableAt[index[e]];
      const moved = x[j] - step * value[e];
      x[j] = moved;
      if ((moved < lower[j] || moved > upper[j]) && isSuspect[j] === 0) {
        isSuspect[j] = 1;
        suspects[suspectCount++] = j;
      }
    }
    this.suspectCount = suspectCount;
  }

  suspect(j: number): void {
    if (this.isSuspect[j] === 1) return;
    this.isSuspect[j] = 1;
    this.suspects[this.suspectCount++] = j;
  }

  /** `leaving` comes to rest on one of its bounds. `pivot` is the pair's entry of the tableau. */
  exchange(leaving: number, atUpper: boolean, entering: number, pivot: number): void {
    const { lower, upper, way } = this;
    this.x[leaving] = atUpper ? upper[leaving] : lower[leaving];
    way[leaving] = lower[leaving] === upper[leaving] ? 0 : atUpper ? -1 : 1;
    way[entering] = this.reducedCost[entering] = 0;
    this.suspect(entering);
    if (!this.lu.exchange(leaving, entering, pivot)) this.refactor();
  }

  refactor(): void {
    const basis = this.basicVariables();
    this.beforeRefactor?.();
    if (this.factor(basis)) this.recomputeValues();
    else this.settle(true);
  }

  /** Solves for the basic values from the nonbasic ones, which clears the drift of the updates. */
  recomputeValues(): void {
    const { x } = this;
    const { slotOf } = this.lu;
    for (let j = 0; j < x.length; j++) {
      const value = x[j];
      x[j] = 0;
      if (value !== 0 && slotOf[j] < 0) this.move(j, value);
    }
    this.applyMoves();
    this.suspectAll();
  }

  private suspectAll(): void {
    const { x, lower, upper } = this;
    const { slots, variableAt } = this.lu;
    for (let slot = 0; slot < slots; slot++) {
      const j = variableAt[slot];
      if (j >= 0 && (x[j] < lower[j] || x[j] > upper[j])) this.suspect(j);
    }
  }
}
