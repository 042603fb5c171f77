import { FEASIBILITY, ROUNDING } from "../model.js";
import type { Domain, Reason } from "./domain.js";

/**
 * Traces a contradiction back through the reasons for its bounds, to the first bound through which the latest decision
 * caused it, and keeps the result as a nogood (Marques-Silva and Sakallah 1999; Achterberg 2007, chapter 11).
 */
export class Conflicts {
  /** How much each term has figured in recent conflicts. */
  readonly activity: Float64Array;
  meanActivity = 0;
  private bump = 1;
  /** The places on the trail that are to blame hold the present `stamp`. */
  private readonly blamed: number[] = [];
  private stamp = 0;
  private blamedCount = 0;
  private readonly terms: Int32Array;
  private readonly weights: Float64Array;
  private readonly places: Int32Array;
  private readonly gains: Float64Array;

  constructor(private readonly domain: Domain) {
    const columns = domain.integer.length;
    this.activity = new Float64Array(2 * columns);
    this.terms = new Int32Array(columns);
    this.weights = new Float64Array(columns);
    this.places = new Int32Array(columns);
    this.gains = new Float64Array(columns);
  }

  /** After a propagation has failed. */
  learnFromDomain(): void {
    const { conflict, size } = this.domain;
    if (this.begin() && conflict !== -1 && this.blameReason(conflict, size)) this.resolve();
  }

  /** Every point of interest has `slope'x ≤ most`, which the present bounds rule out. A share of the margin is `spared`. */
  learnFromProof(slope: Float64Array, most: number, spared = 0): void {
    const { terms, weights } = this;
    let count = 0;
    let least = 0;
    for (let j = 0; j < terms.length; j++) {
      if (slope[j] === 0) continue;
      terms[count] = slope[j] > 0 ? 2 * j : 2 * j + 1;
      weights[count] = Math.abs(slope[j]);
      least += weights[count] * this.domain.bound[terms[count++]];
    }
    most += spared * (least - most);
    if (this.begin() && this.blameSum(terms, weights, 0, count, most, this.domain.size, -1)) this.resolve();
  }

  private begin(): boolean {
    const { size, levels } = this.domain;
    this.stamp++;
    this.blamedCount = 0;
    while (this.blamed.length < size) this.blamed.push(0);
    return levels.length > 0;
  }

  private resolve(): void {
    const { domain, blamed, stamp, activity } = this;
    const { changed, reasons, levels, integer } = domain;
    const longest = 20 + integer.length / 20;
    const terms: number[] = [];
    const values: number[] = [];
    let levelStart = -1;
    for (let at = domain.size - 1; this.blamedCount > 0; at--) {
      if (blamed[at] !== stamp) continue;
      if (this.blamedCount-- + terms.length > 4 * longest) return;
      if (levelStart < 0) levelStart = levels.findLast((begin) => begin <= at) ?? 0;
      const term = changed[at];
      let isAlone = true;
      for (let other = at - 1; isAlone && other >= levelStart; other--) isAlone = blamed[other] !== stamp;
      const goesOn = reasons[at] !== -1 && (!isAlone || !integer[term >> 1]);
      if ((goesOn && this.blameReason(reasons[at], at)) || terms.includes(term)) continue;
      terms.push(term);
      values.push(this.valueAt(at));
    }
    for (const term of terms) activity[term] += this.bump;
    this.meanActivity += (terms.length * this.bump) / activity.length;
    this.bump *= 1.02;
    if (this.bump > 1e100) {
      for (let t = 0; t < activity.length; t++) activity[t] /= this.bump;
      this.meanActivity /= this.bump;
      this.bump = 1;
    }
    if (terms.length <= longest) domain.nogoods.add(terms, values);
  }

  /** The bound that the change at this place set. */
  private valueAt(place: number): number {
    const { changed, latest, previous, before, bound } = this.domain;
    let value = bound[changed[place]];
    for (let at = latest[changed[place]]; at > place; at = previous[at]) value = before[at];
    return value;
  }

  private blame(place: number): void {
    if (place < this.domain.levels[0] || this.blamed[place] === this.stamp) return;
    this.blamed[place] = this.stamp;
    this.blamedCount++;
  }

  /** Blames what made the change at `place`, or the contradiction if that is the trail's end. False if it cannot. */
  private blameReason(reason: Reason, place: number): boolean {
    const { changed, size, latest, previous, before, sides, integer } = this.domain;
    const implied = place < size ? changed[place] ^ 1 : -1;
    if (typeof reason === "number") {
      const { terms, weights, start, limit } = sides;
      const margin = implied < 0 || integer[implied >> 1] ? FEASIBILITY / 2 : -1e-11;
      return this.blameSum(terms, weights, start[reason], start[reason + 1], limit[reason] + margin, place, implied);
    }
    reason.terms.forEach((term, k) => {
      if (term === implied) return;
      let at = latest[term];
      while (at >= 0 && before[at] >= reason.values[k]) at = previous[at];
      this.blame(at);
    });
    return true;
  }

  /** Blames as few of the changes before `place` as keep the sum above `most`, were `implied` beyond its new bound. */
  private blameSum(
    terms: Int32Array,
    weights: Float64Array,
    begin: number,
    end: number,
    most: number,
    place: number,
    implied: number,
  ): boolean {
    const { bound, global, latest, previous, before, levels, integer } = this.domain;
    const { places, gains } = this;
    const order: number[] = [];
    let surplus = -most;
    let mass = 0;
    for (let e = begin; e < end; e++) {
      const term = terms[e];
      let value = bound[term];
      let at = latest[term];
      for (; at >= place; at = previous[at]) value = before[at];
      if (term === implied) {
        value = integer[term >> 1] - this.valueAt(place);
      } else if (at >= levels[0] && this.blamed[at] !== this.stamp) {
        places[order.length] = at;
        gains[order.length] = weights[e] * (value - global[term]);
        order.push(order.length);
      }
      surplus += weights[e] * value;
      mass += Math.abs(weights[e] * value);
    }
    if (!(surplus >= 0)) return false;
    surplus -= 10 * ROUNDING * mass;
    const spared = order.filter((k) => gains[k] < surplus || void this.blame(places[k]));
    for (const k of spared.sort((a, b) => gains[a] - gains[b] || places[b] - places[a])) {
      if (gains[k] < surplus) surplus -= gains[k];
      else this.blame(places[k]);
    }
    return true;
  }
}
