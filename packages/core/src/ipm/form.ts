import type { Objective } from "../curvature.js";
import type { CscMatrix } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import type { Arena } from "../data/vectors.js";

/** A bound this far out is left to verification: as a barrier term it would only swamp the others. */
const OUT_OF_REACH = 1e20;
/** Data this small is most likely what a cancellation left behind, and says nothing of the problem's scale. */
export const ROUNDING_RESIDUE = 1e-11;

/**
 * The problem as the method sees it, and its notation:
 *
 *     minimise f(x)   subject to   Ax - w = 0                       multipliers y
 *                                  sign (v[index] - value) = s ≥ 0  multipliers z ≥ 0, one for each finite bound
 *
 * where v = (x, w) joins the columns and the row activities. A fixed column and an equality row's w never move.
 */
export class Form {
  readonly A: CscMatrix;
  readonly n: number;
  readonly m: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The members of v whose bounds meet. */
  readonly fixed: Int32Array;
  /** For each bound: its member of v, +1 if lower or -1 if upper, and where it lies. */
  readonly index: Int32Array;
  readonly sign: Float64Array;
  readonly value: Float64Array;

  constructor(
    problem: Problem,
    readonly objective: Objective,
    readonly arena: Arena,
  ) {
    this.A = problem.A;
    this.n = problem.A.columns;
    this.m = problem.A.rows;
    const size = this.n + this.m;
    const lower = arena.floats(size);
    const upper = arena.floats(size);
    lower.set(problem.colLower);
    lower.set(problem.rowLower, this.n);
    upper.set(problem.colUpper);
    upper.set(problem.rowUpper, this.n);
    this.lower = lower;
    this.upper = upper;

    let fixedCount = 0;
    let count = 0;
    for (let j = 0; j < size; j++) {
      if (lower[j] === upper[j]) fixedCount++;
      else count += Number(lower[j] > -OUT_OF_REACH) + Number(upper[j] < OUT_OF_REACH);
    }
    this.fixed = arena.integers(fixedCount);
    this.index = arena.integers(count);
    this.sign = arena.floats(count);
    this.value = arena.floats(count);
    for (let j = 0, f = 0, k = 0; j < size; j++) {
      if (lower[j] === upper[j]) this.fixed[f++] = j;
      else {
        if (lower[j] > -OUT_OF_REACH) this.setBound(k++, j, 1, lower[j]);
        if (upper[j] < OUT_OF_REACH) this.setBound(k++, j, -1, upper[j]);
      }
    }
  }

  private setBound(k: number, index: number, sign: number, value: number): void {
    this.index[k] = index;
    this.sign[k] = sign;
    this.value[k] = value;
  }
}
