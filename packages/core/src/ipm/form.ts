import type { Data } from "../runtime/data.js";
import type { Int, Real } from "../runtime/machine.js";
import { FAR_BOUND, Magnitudes } from "../units/magnitudes.js";

/**
 * The problem as the method sees it, and its notation:
 *
 *     minimise f(x)   subject to   Ax - w = 0                       multipliers y
 *                                  sign (v[index] - value) = s ≥ 0  multipliers z ≥ 0, one for each finite bound
 *
 * where v = (x, w) joins the columns and the row activities. A fixed column and an equality row's w never move.
 */
export class Form {
  readonly data: Data;
  readonly n: Int;
  readonly m: Int;
  readonly magnitudes: Magnitudes;
  /** The members of v whose bounds meet. */
  readonly fixed: Int32Array;
  /** The rows without a bound, whose w is left as it is. */
  readonly idle: Int32Array;
  /** For each bound: its member of v, +1 if lower or -1 if upper, and where it lies. */
  readonly index: Int32Array;
  readonly sign: Float64Array;
  readonly value: Float64Array;
  /** The length of s and z, in which any cones follow the bounds, and s'z on the central path in units of μ. */
  pairs: Int = 0;
  degree: Int = 0;
  /** A bound this far out is left to verification: as a barrier term it would only swamp the others. */
  private readonly reach: Real;
  private readonly zeros: Float64Array;
  private fixedCount: Int = 0;
  private idleCount: Int = 0;
  private boundCount: Int = 0;

  constructor(data: Data, takesFarBounds: boolean) {
    this.data = data;
    this.n = data.n;
    this.m = data.m;
    this.reach = takesFarBounds ? 1e100 : FAR_BOUND;
    this.zeros = new Float64Array(data.n + data.m);
    this.magnitudes = new Magnitudes(data);
    this.count();
    this.fixed = new Int32Array(this.fixedCount);
    this.idle = new Int32Array(this.idleCount);
    this.index = new Int32Array(this.boundCount);
    this.sign = new Float64Array(this.boundCount);
    this.value = new Float64Array(this.boundCount);
    this.pairs = this.boundCount;
    this.degree = this.boundCount;
    this.list();
  }

  /** Takes up new bounds and costs from the data. False where there are now more or fewer bounds. */
  refresh(): boolean {
    this.count();
    if (this.fixedCount !== this.fixed.length || this.idleCount !== this.idle.length) return false;
    if (this.boundCount !== this.index.length) return false;
    this.list();
    return true;
  }

  private count(): void {
    const { lower, upper } = this.data;
    const { reach } = this;
    let fixed = 0;
    let idle = 0;
    let bounds = 0;
    for (let j = 0, size = lower.length; j < size; j++) {
      if (lower[j] === upper[j]) fixed++;
      else if (this.isIdle(j)) idle++;
      else bounds += (lower[j] > -reach ? 1 : 0) + (upper[j] < reach ? 1 : 0);
    }
    this.fixedCount = fixed;
    this.idleCount = idle;
    this.boundCount = bounds;
  }

  private list(): void {
    const { lower, upper } = this.data;
    const { reach, fixed, idle } = this;
    for (let j = 0, f = 0, i = 0, k = 0, size = lower.length; j < size; j++) {
      if (lower[j] === upper[j]) fixed[f++] = j;
      else if (this.isIdle(j)) idle[i++] = j - this.n;
      else {
        if (lower[j] > -reach) this.setBound(k++, j, 1, lower[j]);
        if (upper[j] < reach) this.setBound(k++, j, -1, upper[j]);
      }
    }
    this.magnitudes.measure(this.data, this.zeros);
  }

  private isIdle(j: Int): boolean {
    return j >= this.n && this.data.lower[j] <= -this.reach && this.data.upper[j] >= this.reach;
  }

  private setBound(k: Int, index: Int, sign: Real, value: Real): void {
    this.index[k] = index;
    this.sign[k] = sign;
    this.value[k] = value;
  }
}
