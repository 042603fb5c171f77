import { type Int, larger, type Real, smaller } from "../runtime/machine.js";
import type { Measure } from "./measure.js";

/** Makes a measured optimum read as one: columns exactly on their bounds, and exact zeros where a bound does not bind. */
export class Tidier {
  private readonly measure: Measure;

  constructor(measure: Measure) {
    this.measure = measure;
  }

  /**
   * A column is at a bound when its reduced cost, not its distance, is the one of the pair that has stayed away from 0.
   * It moves by at most `reach` of its size, or `noise` without that sign. Returns how many moved.
   */
  snapColumns(reach: Real, noise: Real, tolerance: Real): Int {
    const { value, multiplier, terms, amount, price } = this.measure;
    const { n, lower, upper } = this.measure.data;
    const { sizes } = this.measure.units;
    let moved = 0;
    for (let j = 0; j < n; j++) {
      const bound = value[j] - lower[j] < upper[j] - value[j] ? lower[j] : upper[j];
      const floor = amount * sizes[j];
      const distance = Math.abs(bound - value[j]) / (floor + Math.abs(value[j]));
      const isPriced = Math.abs(multiplier[j]) >= distance * (terms[j] + price / sizes[j]);
      if (distance <= (isPriced ? reach : noise)) moved += this.move(j, bound, tolerance);
      else if (Math.abs(value[j]) <= Number.EPSILON * floor) moved += this.move(j, 0, tolerance);
    }
    return moved;
  }

  /** Zeroes the duals of rows that are further than `reach` from their bounds. Returns how many. */
  zeroSlackDuals(reach: Real): Int {
    const { value, multiplier, terms, amount, price } = this.measure;
    const { n, m, lower, upper } = this.measure.data;
    const { sizes } = this.measure.units;
    let zeroed = 0;
    for (let j = n; j < n + m; j++) {
      const slack = smaller(value[j] - lower[j], upper[j] - value[j]) / (amount * sizes[j] + terms[j]);
      if (multiplier[j] === 0 || slack <= larger(reach, (Math.abs(multiplier[j]) * sizes[j]) / price)) continue;
      multiplier[j] = 0;
      zeroed++;
    }
    return zeroed;
  }

  /**
   * The reduced cost of a column between its bounds, or of the wrong sign on one, is the error of the duals.
   * One within `reach` of its size from a bound counts as on it.
   */
  zeroLooseCosts(reach: Real): void {
    const { value, multiplier, amount } = this.measure;
    const { sizes } = this.measure.units;
    const { n, lower, upper, sense } = this.measure.data;
    for (let j = 0; j < n; j++) {
      const distance = Math.abs(value[j] - (sense * multiplier[j] > 0 ? lower[j] : upper[j]));
      if (distance > reach * (Math.abs(value[j]) + amount * sizes[j])) multiplier[j] = 0;
    }
  }

  /** Sets a column, unless one of its rows would then be violated. 1 if it did. */
  private move(j: Int, target: Real, tolerance: Real): Int {
    const { value, terms, amount } = this.measure;
    const { n, lower, upper } = this.measure.data;
    const { colStart, rowIndex, values } = this.measure.data.A;
    const change = target - value[j];
    if (change === 0) return 0;
    for (let k = colStart[j]; k < colStart[j + 1]; k++) {
      const i = n + rowIndex[k];
      const moved = value[i] + values[k] * change;
      const room = tolerance * (amount * this.measure.units.sizes[i] + terms[i]);
      if (moved < lower[i] - room || moved > upper[i] + room) return 0;
    }
    for (let k = colStart[j]; k < colStart[j + 1]; k++) value[n + rowIndex[k]] += values[k] * change;
    value[j] = target;
    return 1;
  }
}
