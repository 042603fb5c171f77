import type { Data } from "../runtime/data.js";
import { type Int, larger, type Real, roughLog, toReal } from "../runtime/machine.js";
import { amountOf, curvatureOf, Magnitudes, sizeOf } from "./magnitudes.js";

/** The say of a bound, a cost and a diagonal entry of Q, where an entry of A has 1. */
const AMOUNT_WEIGHT = 0.1;
const COST_WEIGHT = 0.25;
const CURVATURE_WEIGHT = 0.25;
/** A number more than this many binary places from where the others put it pulls no harder for that. */
const REACH = 4;
/** The fit is done once a sweep moves the exponents by this much in the mean square, or after so many sweeps. */
const SETTLED = 0.02;
const MOST_SWEEPS = 40;

/** What one kind of datum says of the exponents, up to a level that all of the kind share. */
class Hints {
  /** NaN for a variable without one. */
  readonly exponent: Float64Array;
  private readonly weight: Real;
  private level: Real = 0;

  constructor(count: Int, weight: Real) {
    this.exponent = new Float64Array(count);
    this.weight = weight;
  }

  set(j: Int, datum: Real, power: Real): void {
    this.exponent[j] = datum === 0 ? Number.NaN : power * roughLog(datum);
  }

  /** Refits the level, and adds the pull of each hint on its variable. */
  pull(fitted: Float64Array, sums: Float64Array, weights: Float64Array, reach: Real): void {
    const { exponent } = this;
    let sum: Real = 0;
    let total: Real = 0;
    for (let j = 0, count = exponent.length; j < count; j++) {
      const miss = exponent[j] + this.level - fitted[j];
      if (Number.isNaN(miss)) continue;
      const weight = reach / larger(reach, Math.abs(miss));
      sum += weight * miss;
      total += weight;
    }
    if (total === 0) return;
    this.level -= sum / total;
    for (let j = 0, count = exponent.length; j < count; j++) {
      const miss = exponent[j] + this.level - fitted[j];
      if (Number.isNaN(miss)) continue;
      const weight = (this.weight * REACH) / larger(REACH, Math.abs(miss));
      sums[j] += weight * miss;
      weights[j] += weight;
    }
  }
}

/**
 * A problem's own units: a power of two for each column and row, in which its coefficients and bounds are as near 1,
 * and its costs as near each other, as they can be. They are a robust least-squares fit of the logarithms, after
 * Curtis and Reid (1972), J. Inst. Math. Appl. 10(1). The fit follows any restatement, so what is measured in these
 * units does not depend on the user's.
 */
export class Units {
  readonly sizes: Float64Array;
  /** In these units, so that the typical amount is 1. */
  readonly magnitudes: Magnitudes;
  private readonly data: Data;
  private readonly exponents: Float64Array;
  private readonly weights: Float64Array;

  /** Unless it `fits`, the caller writes the sizes, and then calls `refresh`. */
  constructor(data: Data, fits: boolean) {
    const { n, m } = data;
    this.data = data;
    this.sizes = new Float64Array(n + m);
    this.exponents = new Float64Array(n + m);
    this.weights = new Float64Array(n + m);
    this.magnitudes = new Magnitudes(data);
    if (fits) this.find();
  }

  private find(): void {
    const { data } = this;
    const { n, m } = data;
    this.fit();
    // Many small entries together still pull the large ones of their row away from 1, as in a fit by high powers.
    if (data.Q.values.length === 0) this.levelPeaks(0, 1);
    this.levelPeaks(0.5, 0.5);
    const { sizes, exponents, magnitudes } = this;
    for (let j = 0; j < n + m; j++) exponents[j] = roughLog(sizeOf(exponents[j]));
    magnitudes.measure(data, exponents);
    const level = roughLog(magnitudes.amount);
    for (let j = 0; j < n + m; j++) {
      // A row without entries has no units, yet 0 = 0.1 + 0.2 - 0.3 is meant to hold.
      const isEmpty = j >= n && this.weights[j] === -Infinity;
      sizes[j] = sizeOf(isEmpty ? larger(exponents[j] + level, 0) : exponents[j] + level);
    }
    magnitudes.normalise();
  }

  /** The data have new bounds and costs. The sizes stay. */
  refresh(): void {
    const { sizes, exponents } = this;
    for (let j = 0, count = sizes.length; j < count; j++) exponents[j] = roughLog(sizes[j]);
    this.magnitudes.measure(this.data, exponents);
  }

  private fit(): void {
    const { data, exponents, sizes: sums, weights } = this;
    const { n, m, cost, lower, upper } = data;
    const amounts = new Hints(n + m, AMOUNT_WEIGHT);
    const costs = new Hints(n, COST_WEIGHT);
    const curvatures = new Hints(data.Q.values.length > 0 ? n : 0, CURVATURE_WEIGHT);
    for (let j = 0; j < n + m; j++) amounts.set(j, amountOf(lower[j], upper[j]), 1);
    for (let j = 0; j < n; j++) costs.set(j, cost[j], -1);
    for (let j = 0; j < curvatures.exponent.length; j++) curvatures.set(j, curvatureOf(data, j), -0.5);
    this.peakRows();
    // A tiny entry is first taken for a unit, and dismissed as noise only if the others would not follow it.
    let dismissesNoise = false;
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      sums.fill(0);
      weights.fill(0);
      // The first levels are plain means.
      const reach: Real = sweep === 0 ? 1e6 : REACH;
      amounts.pull(exponents, sums, weights, reach);
      costs.pull(exponents, sums, weights, reach);
      curvatures.pull(exponents, sums, weights, reach);
      if (this.sweep(dismissesNoise) > SETTLED * toReal(n + m)) continue;
      if (dismissesNoise) return;
      dismissesNoise = true;
    }
  }

  /** Brings the largest entry of each column and row a share of the way to 1. Ruiz (2001), report RAL-TR-2001-034. */
  private levelPeaks(columnShare: Real, rowShare: Real): void {
    const { exponents } = this;
    const { n, m } = this.data;
    const { colStart, rowIndex, values } = this.data.A;
    const peaks = this.weights.fill(-Infinity);
    for (let j = 0, k = 0; j < n; j++) {
      for (const end = colStart[j + 1]; k < end; k++) {
        const i = n + rowIndex[k];
        const excess: Real = values[k] === 0 ? -Infinity : roughLog(values[k]) + exponents[j] - exponents[i];
        peaks[j] = larger(peaks[j], excess);
        peaks[i] = larger(peaks[i], excess);
      }
    }
    for (let j = 0; j < n + m; j++)
      if (peaks[j] > -Infinity) exponents[j] += j < n ? -columnShare * peaks[j] : rowShare * peaks[j];
  }

  /** Starts each row at its largest entry. */
  private peakRows(): void {
    const { exponents, weights: peaks } = this;
    const { n, m } = this.data;
    const { rowIndex, values } = this.data.A;
    for (let k = 0, count = values.length; k < count; k++) {
      peaks[rowIndex[k]] = larger(peaks[rowIndex[k]], Math.abs(values[k]));
    }
    for (let i = 0; i < m; i++) if (peaks[i] > 0) exponents[n + i] = roughLog(peaks[i]);
  }

  /** Moves each column, then each row, to the weighted mean of what pulls on it. Returns the sum of the squared moves. */
  private sweep(dismissesNoise: boolean): Real {
    const { exponents, sizes: sums, weights } = this;
    const { n, m } = this.data;
    const { colStart, rowIndex, values } = this.data.A;
    let moves: Real = 0;
    for (let j = 0; j < n; j++) {
      const end = colStart[j + 1];
      let sum = sums[j];
      let total = weights[j];
      for (let k = colStart[j]; k < end; k++) {
        const excess = roughLog(values[k]) + exponents[j] - exponents[n + rowIndex[k]];
        const weight = weightOf(values[k], excess, dismissesNoise);
        sum -= weight * excess;
        total += weight;
      }
      const move = total > 0 ? sum / total : 0;
      exponents[j] += move;
      moves += move * move;
      for (let k = colStart[j]; k < end; k++) {
        const i = n + rowIndex[k];
        const excess = roughLog(values[k]) + exponents[j] - exponents[i];
        const weight = weightOf(values[k], excess, dismissesNoise);
        sums[i] += weight * excess;
        weights[i] += weight;
      }
    }
    for (let i = n; i < n + m; i++) {
      const move = weights[i] > 0 ? sums[i] / weights[i] : 0;
      exponents[i] += move;
      moves += move * move;
    }
    return moves;
  }
}

/** @inline */
function weightOf(entry: Real, excess: Real, dismissesNoise: boolean): Real {
  if (excess >= -REACH) return 1;
  const weight: Real = entry === 0 ? 0 : -REACH / excess;
  return dismissesNoise ? weight * weight : weight;
}
