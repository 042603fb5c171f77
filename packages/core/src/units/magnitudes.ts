import type { Data } from "../runtime/data.js";
import { type Int, larger, powerOfTwo, type Real, roughLog, smaller, toInt } from "../runtime/machine.js";
import { clamp } from "../runtime/vectors.js";

/** Users write this and beyond for "no bound". */
export const FAR_BOUND = 1e20;

/** The size that a pair of bounds suggests: what they force, or else the nearer that is not 0. Otherwise 0. */
export function amountOf(lower: Real, upper: Real): Real {
  if (lower > 0) return lower;
  if (upper < 0) return -upper;
  const nearer = smaller(lower < 0 ? -lower : Infinity, upper > 0 ? upper : Infinity);
  return nearer < FAR_BOUND ? nearer : 0;
}

export function curvatureOf(data: Data, j: Int): Real {
  const { colStart, rowIndex, values } = data.Q;
  for (let k = colStart[j], end = colStart[j + 1]; k < end; k++) if (rowIndex[k] === j) return Math.abs(values[k]);
  return 0;
}

/** 2 to the nearest whole power, within the range where a product of two is safe. */
export function sizeOf(logarithm: Real): Real {
  return powerOfTwo(toInt(clamp(logarithm, -500, 500) + 1024.5) - 1024);
}

/** The typical datum is taken to be within this many binary places of the largest that forces the answer. */
const WIDEST_SPREAD = 16;

/** The sizes of one kind of datum. */
export class Spread {
  least: Real = 1;
  typical: Real = 1;
  /** The largest that the answer must follow, or the typical one if that is more. */
  forcing: Real = 1;
  largest: Real = 1;

  /** From logarithms, of which the least and the largest may be infinite for want of data. */
  set(least: Real, typical: Real, forcing: Real, largest: Real): void {
    const centre = larger(typical, forcing - WIDEST_SPREAD);
    this.least = sizeOf(smaller(least, centre));
    this.typical = sizeOf(centre);
    this.forcing = sizeOf(larger(forcing, centre));
    this.largest = sizeOf(larger(largest, centre));
  }

  scale(factor: Real): void {
    this.least *= factor;
    this.typical *= factor;
    this.forcing *= factor;
    this.largest *= factor;
  }
}

/** How large a problem's bounds and costs are, in whatever units it has been given. They stand in for the number 1. */
export class Magnitudes {
  /** Of the values, and of the objective's slopes. */
  readonly amounts: Spread = new Spread();
  readonly prices: Spread = new Spread();
  /** The typical of each. */
  amount: Real = 1;
  price: Real = 1;
  hasObjective: boolean = false;
  private readonly samples: Float64Array;
  private count: Int = 0;
  private least: Real = 0;
  private largest: Real = 0;

  constructor(data: Data) {
    this.samples = new Float64Array(data.n + data.m);
  }

  /** Variable j is counted in units of `2 ** shift[j]`. */
  measure(data: Data, shift: Float64Array): void {
    const { n, m, cost, lower, upper, sense } = data;
    for (let j = 0; j < n; j++) this.add(curvatureOf(data, j), 2 * shift[j]);
    const curvature = this.lowerQuartile();
    const leastCurvature = this.least;

    // A cost forces the duals unless a bound stops its column.
    let pull: Real = -Infinity;
    for (let j = 0; j < n; j++) {
      this.add(cost[j], shift[j]);
      const isUnstopped = sense * cost[j] > 0 ? lower[j] <= -FAR_BOUND : upper[j] >= FAR_BOUND;
      if (isUnstopped && cost[j] !== 0) pull = larger(pull, roughLog(cost[j]) + shift[j]);
    }
    const price = this.lowerQuartile();
    const leastPrice = this.least;
    const largestPrice = this.largest;

    let push: Real = -Infinity;
    for (let j = 0; j < n + m; j++) {
      const amount = amountOf(lower[j], upper[j]);
      this.add(amount, -shift[j]);
      if (lower[j] > 0 || upper[j] < 0) push = larger(push, roughLog(amount) - shift[j]);
    }
    // Bounds that allow zero may all be there in name only. Something must push a value out to them.
    const reached = price < Infinity && curvature < Infinity ? larger(push, price - curvature) : push;
    const amount = smaller(this.lowerQuartile(), reached > -Infinity ? reached : Infinity);
    this.amounts.set(this.least, amount < Infinity ? amount : 0, push, this.largest);
    this.amount = this.amounts.typical;

    const level = roughLog(this.amount);
    const slope = larger(price < Infinity ? price : -Infinity, curvature < Infinity ? curvature + level : -Infinity);
    this.hasObjective = slope > -Infinity;
    this.prices.set(smaller(leastPrice, leastCurvature + level), this.hasObjective ? slope : 0, pull, largestPrice);
    this.price = this.prices.typical;
  }

  /** Counts values in typical amounts. */
  normalise(): void {
    this.amounts.scale(1 / this.amount);
    this.prices.scale(this.amount);
    this.price *= this.amount;
    this.amount = 1;
  }

  private add(value: Real, shift: Real): void {
    if (value !== 0) this.samples[this.count++] = roughLog(value) + shift;
  }

  /** Of the samples, which it uses up; Infinity without any. Penalties and big-M bounds are often the majority. */
  private lowerQuartile(): Real {
    const { samples, count } = this;
    let low: Real = Infinity;
    let high: Real = -Infinity;
    for (let k = 0; k < count; k++) {
      low = smaller(low, samples[k]);
      high = larger(high, samples[k]);
    }
    this.least = low;
    this.largest = high;
    this.count = 0;
    while (high - low > 1) {
      const middle = (low + high) / 2;
      let below = 0;
      for (let k = 0; k < count; k++) below += samples[k] <= middle ? 1 : 0;
      if (4 * below >= count) high = middle;
      else low = middle;
    }
    return low;
  }
}
