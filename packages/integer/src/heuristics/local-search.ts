import type { Sides } from "../domain/sides.js";
import type { Quest } from "../search/quest.js";
import type { Relaxation } from "../search/relaxation.js";

/** The moves that are weighed at each step. */
const SAMPLE = 50;
/** The walk ends after this many passes' worth of entries without a better point, or this many in all. */
const PATIENCE = 60;
const MOST_PASSES = 300;
const OBJECTIVE_PENALTY = 0.1;
const BROKEN = 1e-9;

/**
 * Walks among the points of a model of integers, with no relaxation: each step mends a broken side, and sides that stay
 * broken gain weight (Luteberget and Sartor 2023; Lin, Zou and Cai 2024). The objective is one more side, which moves in
 * whenever all hold.
 */
export function localSearch({ domain, model, x: relaxed }: Relaxation, { incumbent, progress }: Quest): void {
  const { global, sides } = domain;
  const x = relaxed.map((value, j) => Math.min(Math.max(Math.round(value), domain.lower(j)), domain.upper(j)));
  const walk = new Walk(sides, global, x);
  const target = (incumbent.cutoff - model.offset) * sides.costScale;
  walk.shift(0, target < Infinity ? -target : -walk.excess[0] - 1e9);
  const entries = Math.min(sides.terms.length, 1e5);
  let best: Float64Array | undefined;
  for (let last = PATIENCE * entries; walk.work < Math.min(last, MOST_PASSES * entries); ) {
    if ((walk.steps & 255) === 255) progress.checkpoint();
    if (walk.step()) continue;
    best = x.slice();
    if (sides.start[1] === 0) break;
    walk.work += x.length;
    last = walk.work + PATIENCE * entries;
    walk.shift(0, Math.max(incumbent.gridStep * sides.costScale * 0.999, 1e-3 / walk.scale[0]) - walk.excess[0]);
  }
  if (best) incumbent.offer(model, best);
}

class Walk {
  /** By how much each side is broken, if positive. That of the objective starts as its value. */
  readonly excess: Float64Array;
  /** One over each side's mean weight. */
  readonly scale: Float64Array;
  steps = 0;
  work = 0;
  private readonly penalty: Float64Array;
  private readonly broken: number[] = [];
  private readonly isListed: Uint8Array;
  /** The step before which each term may not rise. */
  private readonly tabu: Int32Array;
  private seed = 1;

  constructor(
    private readonly sides: Sides,
    private readonly bound: Float64Array,
    private readonly x: Float64Array,
  ) {
    const { start, terms, weights, limit } = sides;
    this.excess = new Float64Array(limit.length);
    this.scale = new Float64Array(limit.length);
    this.isListed = new Uint8Array(limit.length);
    this.tabu = new Int32Array(bound.length);
    for (let s = 0; s < limit.length; s++) {
      let sum = s === 0 ? 0 : -limit[s];
      let total = 0;
      for (let e = start[s]; e < start[s + 1]; e++) {
        sum += weights[e] * this.valueOf(terms[e]);
        total += weights[e];
      }
      this.scale[s] = (start[s + 1] - start[s]) / total || 1;
      this.shift(s, sum);
    }
    this.penalty = this.scale.slice();
  }

  shift(s: number, amount: number): void {
    this.excess[s] += amount;
    if (this.excess[s] <= BROKEN || this.isListed[s] === 1) return;
    this.isListed[s] = 1;
    this.broken.push(s);
  }

  /** Makes the best of some moves that mend a side, even a bad one. False if no side is broken. */
  step(): boolean {
    const { broken, excess, bound, tabu } = this;
    const { start, terms, weights, useStart, useSide, useWeight } = this.sides;
    let count = 0;
    for (const s of broken) {
      if (excess[s] > BROKEN) broken[count++] = s;
      else this.isListed[s] = 0;
    }
    while (broken.length > count) broken.pop();
    this.work += count + 10;
    this.steps++;
    let best = -1;
    let bestRise = 0;
    let bestGain = -Infinity;
    for (let tried = 0, draws = Math.min(count, 3); draws > 0; draws--) {
      const s = broken[this.random(count)];
      const length = start[s + 1] - start[s];
      for (let k = 0, from = this.random(length); k < length && tried < SAMPLE; k++, this.work++) {
        const e = start[s] + ((from + k) % length);
        const term = terms[e] ^ 1;
        const rise = Math.min(Math.ceil(excess[s] / weights[e] - 1e-9), -bound[term ^ 1] - this.valueOf(term), 1e6);
        if (rise <= 0 || tabu[term] > this.steps) continue;
        const gain = this.gainOf(term, rise) + this.gainOf(term ^ 1, -rise);
        tried++;
        if (gain <= bestGain) continue;
        best = term;
        bestRise = rise;
        bestGain = gain;
      }
    }
    if (bestGain <= 0) for (const s of broken) this.penalty[s] += this.scale[s] * (s === 0 ? OBJECTIVE_PENALTY : 1);
    if (best < 0) return count > 0;
    this.x[best >> 1] += best & 1 ? -bestRise : bestRise;
    tabu[best ^ 1] = this.steps + 3 + this.random(3);
    for (let u = useStart[best]; u < useStart[best + 1]; u++) this.shift(useSide[u], bestRise * useWeight[u]);
    for (let u = useStart[best ^ 1]; u < useStart[(best ^ 1) + 1]; u++)
      this.shift(useSide[u], -bestRise * useWeight[u]);
    return true;
  }

  /** How much less the sides that hold the term would be broken. */
  private gainOf(term: number, change: number): number {
    const { excess, penalty } = this;
    const { useStart, useSide, useWeight } = this.sides;
    let gain = 0;
    for (let u = useStart[term], end = useStart[term + 1]; u < end; u++) {
      const before = excess[useSide[u]];
      const after = before + change * useWeight[u];
      if (before > BROKEN || after > BROKEN) gain += penalty[useSide[u]] * (Math.max(before, 0) - Math.max(after, 0));
    }
    this.work += useStart[term + 1] - useStart[term];
    return gain;
  }

  private valueOf(term: number): number {
    return term & 1 ? -this.x[term >> 1] : this.x[term >> 1];
  }

  /** Park and Miller's generator. */
  private random(limit: number): number {
    this.seed = (this.seed * 48271) % 2147483647;
    return limit > 0 ? (this.seed | 0) % limit : 0;
  }
}
