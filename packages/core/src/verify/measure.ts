import type { Data } from "../runtime/data.js";
import { type Int, larger, type Real, smaller, toReal } from "../runtime/machine.js";
import { clamp } from "../runtime/vectors.js";
import { amountOf } from "../units/magnitudes.js";
import type { Units } from "../units/units.js";

/** An objective this small beside its terms is zero, as is one this small beside the least cost. */
const CANCELLED = 1e-14;
const VANISHED = 1e-20;
/** Terms beyond this many times what the data suggest are no excuse: a point may have drifted there. */
const LARGEST_TERMS = 1e4;
/** A residual would hide a bound or cost unless it stays below these shares of the least and of the typical one. */
const SHARE_OF_LEAST = 0.1;
const SHARE_OF_TYPICAL = 1e-4;
/** A bound or cost this far below the rest is what a cancellation left behind, unless the objective could show it. */
const RESIDUE = 1e-15;
/** How far above the data a point may raise the floors. */
const HEADROOM = 100;
const LAST_DIGITS = 1e-15;

/**
 * How far a point is from optimal. Each row and column is measured against its own terms, with the problem's own unit
 * as a floor: a shared norm would let one large row hide the others.
 */
export class Measure {
  /** x, then Ax. `low` holds further digits. */
  readonly value: Float64Array;
  readonly low: Float64Array;
  /** The reduced costs, then the duals. */
  readonly multiplier: Float64Array;
  /** The largest term of each reduced cost, then of each activity. */
  readonly terms: Float64Array;
  objective: Real = 0;
  /** The members of `Accuracy`, and the variables at which the first two are worst. */
  primal: Real = 0;
  dual: Real = 0;
  gap: Real = 0;
  worstPrimal: Int = -1;
  worstDual: Int = -1;
  /** The worst multiplier that no bound answers for, beside its terms. Unlike `dual`, it counts distant bounds out. */
  unsupported: Real = 0;
  /**
   * The worst residual of either side that is neither a small change to its own bound or cost, nor the rounding of the
   * point's larger parts. Only a change to the matrix would explain it, and that can change everything.
   */
  unexplained: Real = 0;
  /** The longest column with such a reduced cost beyond its last digits, or -1. */
  suspect: Int = -1;
  /** What the objective may be off by, to first order: every multiplier times every distance and residual. */
  uncertainty: Real = 0;
  /** The part of that which the rounding of sums may account for. */
  blur: Real = 0;
  /** The most that an unsupported multiplier would gain over a move of ordinary size. */
  opportunity: Real = 0;
  /** The sizes of an ordinary objective, of the least one, and of one that counts as zero. */
  ordinary: Real = 0;
  least: Real = 0;
  zero: Real = 0;
  /** Whether a row holds only on the size of its terms, and whether any residual is as large as some bound or cost. */
  hidesContradiction: boolean = false;
  hidesDatum: boolean = false;
  /** The sizes of the objective's terms, and of those that the rows add to the Lagrangian. */
  mass: Real = 0;
  rowMass: Real = 0;
  /** What the floors are, in the problem's own units. */
  amount: Real = 1;
  price: Real = 1;
  /** What cones add to the gap, and their worst violation. */
  coneGap: Real = 0;
  coneViolation: Real = 0;
  readonly data: Data;
  readonly units: Units;
  private meanAmount: Real = 1;
  private meanPrice: Real = 1;

  constructor(data: Data, units: Units) {
    const size = data.n + data.m;
    this.data = data;
    this.units = units;
    this.value = new Float64Array(size);
    this.low = new Float64Array(size);
    this.multiplier = new Float64Array(size);
    this.terms = new Float64Array(size);
  }

  /** Puts x within its bounds, and zeroes the duals of a sign that their rows forbid, or all if nothing has a cost. */
  project(): void {
    const { n, m, lower, upper, sense } = this.data;
    const { value, multiplier } = this;
    const { hasObjective } = this.units.magnitudes;
    for (let j = 0; j < n; j++) value[j] = clamp(value[j], lower[j], upper[j]) + 0;
    for (let j = n; j < n + m; j++) {
      const isForbidden = sense * multiplier[j] > 0 ? lower[j] === -Infinity : upper[j] === Infinity;
      multiplier[j] = isForbidden || !hasObjective ? 0 : multiplier[j] + 0;
    }
  }

  /** From x and the duals: the activities, the reduced costs, their terms and the objective. */
  multiply(): void {
    const { n, m, cost, A, Q } = this.data;
    const { value, multiplier, terms } = this;
    const { colStart, rowIndex, values } = A;
    const { colStart: hessianStart, rowIndex: partner, values: hessian } = Q;
    this.low.fill(0);
    terms.fill(0);
    for (let j = n; j < n + m; j++) value[j] = 0;
    let objective = this.data.offset;
    let mass = Math.abs(objective);
    for (let j = 0, k = 0, q = 0; j < n; j++) {
      const xj = value[j];
      let slope: Real = 0;
      let largest = Math.abs(cost[j]);
      for (const end = hessianStart[j + 1]; q < end; q++) {
        const term = hessian[q] * value[partner[q]];
        slope += term;
        largest = larger(largest, Math.abs(term));
      }
      objective += (cost[j] + slope / 2) * xj;
      mass += largest * Math.abs(xj);
      let sum = cost[j] + slope;
      for (const end = colStart[j + 1]; k < end; k++) {
        const i = n + rowIndex[k];
        const priced = values[k] * multiplier[i];
        sum -= priced;
        largest = larger(largest, Math.abs(priced));
        value[i] += values[k] * xj;
        terms[i] = larger(terms[i], Math.abs(values[k] * xj));
      }
      multiplier[j] = sum;
      terms[j] = largest;
    }
    let rowMass: Real = 0;
    for (let j = n; j < n + m; j++) rowMass += Math.abs(multiplier[j]) * terms[j];
    this.objective = objective;
    this.mass = mass;
    this.rowMass = rowMass;
    this.findFloors();
  }

  /**
   * Each sum may be off by `rounding` of its terms. A multiplier below `negligible` of its terms is not charged against
   * a distant bound, nor, in `gap`, one below a tenth of the tolerance.
   */
  tally(rounding: Real, negligible: Real, tolerance: Real): void {
    const { n, m, lower, upper, cost, sense } = this.data;
    const { value, low, multiplier, terms, amount, price } = this;
    const { sizes } = this.units;
    const { colStart } = this.data.A;
    let uncertainty = this.coneGap + rounding * (this.mass + this.rowMass);
    let gap = this.coneGap;
    let leak: Real = 0;
    let blur: Real = 0;
    let suspectLength = 1;
    let primalMiss: Real = 0;
    let dualMiss: Real = 0;
    let leastAmount = amount;
    let leastPrice = price;
    const { amounts } = this.units.magnitudes;
    const visible = tolerance * larger(Math.abs(this.objective), this.least);
    const priceResidue = smaller(RESIDUE * price, visible / amounts.largest);
    this.primal = this.coneViolation;
    this.dual = 0;
    this.unsupported = 0;
    this.unexplained = 0;
    this.suspect = -1;
    for (let j = 0; j < n + m; j++) {
      const unit = sizes[j];
      const perUnit = 1 / unit;
      const size = Math.abs(value[j]);
      const valueTerms = j < n ? size : larger(size, terms[j]);
      const violation = larger(lower[j] - value[j] - low[j], value[j] - upper[j] + low[j]);
      primalMiss = larger(primalMiss, (violation + (j < n ? 0 : rounding * valueTerms)) * perUnit);
      if (violation > this.primal * (valueTerms + amount * unit)) {
        this.primal = violation / (valueTerms + amount * unit);
        this.worstPrimal = j;
      }
      if (violation > 0 && violation > tolerance * Math.abs(value[j])) {
        this.unexplained = larger(this.unexplained, violation / (valueTerms + this.meanAmount * unit));
      }
      const named = amountOf(lower[j], upper[j]) * perUnit;
      // A bound that the point keeps well clear of is in plain sight.
      if (named > RESIDUE * amount && violation * perUnit >= -named / SHARE_OF_LEAST)
        leastAmount = smaller(leastAmount, named);
      if (j < n && Math.abs(cost[j]) * unit > priceResidue) leastPrice = smaller(leastPrice, Math.abs(cost[j]) * unit);

      const signed = sense * multiplier[j];
      const force = Math.abs(signed);
      const forceTerms = j < n ? terms[j] : 0;
      const strength = force / (forceTerms + price * perUnit);
      const bound = signed > 0 ? lower[j] : upper[j];
      const distance = value[j] - bound + low[j];
      const isAbsent = !(Math.abs(bound) < Infinity);
      const isDistant = !(Math.abs(distance) <= size + amount * unit);
      if (isAbsent && strength > this.dual) {
        this.dual = strength;
        this.worstDual = j;
      }
      const isUnsupported = isAbsent || (isDistant && strength <= negligible);
      if (isUnsupported) this.unsupported = larger(this.unsupported, strength);
      if (isUnsupported && !(j < n && force <= tolerance * Math.abs(cost[j]))) {
        const share = force / (forceTerms + this.meanPrice * perUnit);
        if (j < n && share > LAST_DIGITS && colStart[j + 1] - colStart[j] > suspectLength) {
          suspectLength = colStart[j + 1] - colStart[j];
          this.suspect = j;
        }
        this.unexplained = larger(this.unexplained, share);
      }
      uncertainty += force * (isUnsupported ? size : Math.abs(distance)) + rounding * forceTerms * size;
      dualMiss = larger(dualMiss, ((isUnsupported ? force : -force) + rounding * forceTerms) * unit);
      if (isAbsent || (isDistant && strength <= tolerance / 10)) leak += signed * value[j];
      else gap += signed * distance;
      blur += force * valueTerms + forceTerms * size;
    }
    this.uncertainty = uncertainty;
    this.blur = rounding * (blur + this.mass + this.rowMass);
    const cancelled = CANCELLED * smaller(this.mass, LARGEST_TERMS * this.ordinary * toReal(n + m));
    this.zero = larger(
      VANISHED * this.least,
      cancelled + smaller(CANCELLED * this.rowMass, tolerance * amount * leastPrice),
    );
    this.opportunity = dualMiss * amount;
    this.hidesContradiction = primalMiss > SHARE_OF_TYPICAL * amount;
    this.hidesDatum = primalMiss > SHARE_OF_LEAST * leastAmount || dualMiss > SHARE_OF_LEAST * leastPrice;
    // No point in doubles does better than the rounding of its own digits.
    const beyondRounding = larger(larger(Math.abs(gap), Math.abs(gap + leak)) - 4 * Number.EPSILON * blur, 0);
    this.gap = beyondRounding / (this.ordinary + Math.abs(this.objective));
    // A gap that overflows, as against a bound of Number.MAX_VALUE, leaves the point feasible.
    if (!Number.isFinite(this.objective + this.mass + this.rowMass)) this.primal = Infinity;
    if (Number.isFinite(this.primal + gap + leak)) return;
    this.dual = Infinity;
    this.gap = Infinity;
  }

  /** The floors follow the point's mean size, which is what rounding spreads around, as far as the data bear it out. */
  private findFloors(): void {
    const { n, m } = this.data;
    const { value, multiplier, terms } = this;
    const { sizes } = this.units;
    const { amounts, prices } = this.units.magnitudes;
    let amount: Real = 0;
    let price: Real = 0;
    for (let j = 0; j < n + m; j++) {
      amount += Math.abs(value[j]) / sizes[j];
      // A penalty that its own bound answers for touches nothing else.
      const force = Math.abs(multiplier[j]);
      price += (j < n ? larger(terms[j] - force, 0) : force) * sizes[j];
    }
    const count = larger(toReal(n + m), 1);
    this.amount = clamp(amount / count, amounts.least, larger(HEADROOM * amounts.typical, amounts.forcing));
    this.price = clamp(price / count, prices.least, larger(HEADROOM * prices.typical, prices.forcing));
    this.meanAmount = larger(this.amount, amount / count);
    this.meanPrice = larger(this.price, price / count);
    this.ordinary = this.amount * this.price;
    this.least = this.amount * prices.least;
  }
}
