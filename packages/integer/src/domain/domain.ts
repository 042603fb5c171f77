import { FEASIBILITY, type Model, ROUNDING } from "../model.js";
import { type Nogood, Nogoods } from "./nogoods.js";
import { Sides } from "./sides.js";

/** Why a bound holds: the side that implied it, a nogood, or -1 for a decision. */
export type Reason = number | Nogood;

/** A wide range must shrink by this share to be worth a change, or two rows could trade small steps for ever. */
const LEAST_SHRINKING = 0.1;
const LARGEST_BOUND = 1e10;

/**
 * The columns' bounds at a node, and what the rows make of them (Achterberg 2007, chapter 7).
 * Column j is the two terms `2j`, which is x, and `2j + 1`, which is -x. Each term has only a lower bound, `bound[t]`,
 * and its upper bound is `-bound[t ^ 1]`. So one piece of code serves both directions.
 */
export class Domain {
  readonly bound: Float64Array;
  /** The bounds before any decision. */
  readonly global: Float64Array;
  readonly integer: Uint8Array;
  readonly sides: Sides;
  readonly nogoods: Nogoods;
  /** The changes so far: the term, the bound it had, the place of its previous change, and the reason. */
  readonly changed: number[] = [];
  readonly before: number[] = [];
  readonly previous: number[] = [];
  readonly reasons: Reason[] = [];
  size = 0;
  /** The place of each term's latest change, or -1. */
  readonly latest: Int32Array;
  /** The size of the trail when each decision level began. */
  readonly levels: number[] = [];
  /** What the latest failure contradicted. */
  conflict: Reason = -1;
  /** The entries visited: a measure of cost that does not depend on the clock. */
  work = 0;
  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;
  /** The changes that the nogoods have seen. */
  private watched = 0;

  constructor(model: Model) {
    const { lower, upper } = model;
    this.integer = model.integer;
    this.bound = new Float64Array(2 * lower.length);
    for (let j = 0; j < lower.length; j++) {
      this.bound[2 * j] = lower[j];
      this.bound[2 * j + 1] = -upper[j];
    }
    this.global = this.bound.slice();
    this.latest = new Int32Array(this.bound.length).fill(-1);
    this.sides = new Sides(model, this.bound);
    this.nogoods = new Nogoods(this);
    this.isQueued = new Uint8Array(this.sides.limit.length);
    for (let s = 0; s < this.isQueued.length; s++) this.wake(s);
  }

  lower(j: number): number {
    return this.bound[2 * j];
  }

  upper(j: number): number {
    return -this.bound[2 * j + 1];
  }

  range(j: number): number {
    return -this.bound[2 * j + 1] - this.bound[2 * j];
  }

  globalRange(j: number): number {
    return -this.global[2 * j + 1] - this.global[2 * j];
  }

  isBinary(j: number): boolean {
    return this.integer[j] === 1 && this.globalRange(j) === 1;
  }

  /** From now on `cost'x` may not exceed this. */
  limitCost(most: number): void {
    this.sides.limit[0] = most * this.sides.costScale;
    this.wake(0);
  }

  /** Opens a level with `term ≥ value`, and propagates. False on a contradiction. */
  decide(term: number, value: number): boolean {
    this.levels.push(this.size);
    return this.raise(term, value) && this.propagate();
  }

  /** Raises terms, given as pairs of a term and a value, and propagates. False on a contradiction. */
  apply(changes: readonly number[]): boolean {
    for (let k = 0; k < changes.length; k += 2) if (!this.raise(changes[k], changes[k + 1])) return false;
    return this.propagate();
  }

  /** False, with nothing changed, if the bounds would cross. */
  raise(term: number, value: number, reason: Reason = -1): boolean {
    const { bound } = this;
    const old = bound[term];
    if (value <= old) return true;
    if (value > -bound[term ^ 1]) {
      this.conflict = -1;
      return false;
    }
    const at = this.size++;
    this.changed[at] = term;
    this.before[at] = old;
    this.previous[at] = this.latest[term];
    this.reasons[at] = reason;
    this.latest[term] = at;
    bound[term] = value;
    if (this.levels.length === 0) this.global[term] = value;
    const { useStart, useSide, useWeight, least, open } = this.sides;
    const wasOpen = old === -Infinity ? 1 : 0;
    const change = wasOpen ? value : value - old;
    for (let e = useStart[term], end = useStart[term + 1]; e < end; e++) {
      const s = useSide[e];
      least[s] += useWeight[e] * change;
      if (wasOpen) open[s]--;
      this.wake(s);
    }
    this.work += useStart[term + 1] - useStart[term];
    return true;
  }

  /** Undoes every level but the first `depth`. */
  backtrack(depth: number): void {
    const { bound, levels } = this;
    if (levels.length <= depth) return;
    const { useStart, useSide, useWeight, least, open } = this.sides;
    while (this.size > levels[depth]) {
      const at = --this.size;
      const term = this.changed[at];
      const old = this.before[at];
      const isOpen = old === -Infinity;
      const change = isOpen ? bound[term] : bound[term] - old;
      for (let e = useStart[term], end = useStart[term + 1]; e < end; e++) {
        least[useSide[e]] -= useWeight[e] * change;
        if (isOpen) open[useSide[e]]++;
      }
      bound[term] = old;
      this.latest[term] = this.previous[at];
    }
    while (levels.length > depth) levels.pop();
    this.watched = Math.min(this.watched, this.size);
  }

  /** False on a contradiction. */
  propagate(): boolean {
    const { queue, isQueued, nogoods } = this;
    const mostVisits = 1000 + 20 * isQueued.length;
    let holds = nogoods.applyNew();
    for (let next = 0; ; next++) {
      while (holds && this.watched < this.size) holds = nogoods.notify(this.changed[this.watched++]);
      if (next === queue.length) break;
      if (holds && next < mostVisits) holds = this.tighten(queue[next]);
      isQueued[queue[next]] = 0;
    }
    while (queue.length > 0) queue.pop();
    return holds;
  }

  private wake(s: number): void {
    const { limit, least, reach, open } = this.sides;
    if (limit[s] - least[s] >= reach[s] || this.isQueued[s] === 1 || open[s] > 1) return;
    this.isQueued[s] = 1;
    this.queue.push(s);
  }

  private tighten(s: number): boolean {
    const { bound, integer } = this;
    const { start, terms, weights, limit, least, open } = this.sides;
    const begin = start[s];
    const end = start[s + 1];
    // The running sum only says when to look. What is concluded rests on a fresh one.
    let sum = 0;
    let mass = 0;
    let widest = 0;
    for (let e = begin; e < end; e++) {
      const low = bound[terms[e]];
      widest = Math.max(widest, weights[e] * (-bound[terms[e] ^ 1] - low));
      if (low === -Infinity) continue;
      sum += weights[e] * low;
      mass += Math.abs(weights[e] * low);
    }
    least[s] = sum;
    this.work += end - begin;
    const isOpen = open[s] > 0;
    const slack = limit[s] - sum + (mass > 1e5 ? ROUNDING * mass : 0);
    if (!isOpen && slack < -FEASIBILITY) {
      this.conflict = s;
      return false;
    }
    if (widest <= slack) return true;
    for (let e = begin; e < end; e++) {
      const term = terms[e];
      const low = bound[term];
      const high = -bound[term ^ 1];
      if (isOpen ? low !== -Infinity : weights[e] * (high - low) <= slack || high === low) continue;
      const base = isOpen ? 0 : low;
      const isInteger = integer[term >> 1] === 1;
      const most = isInteger
        ? Math.floor(base + (slack + FEASIBILITY) / weights[e] + 1e-9)
        : base + (isOpen ? slack : Math.max(slack, 0)) / weights[e];
      const range = high - low < Infinity ? high - low : Math.abs(most) + 1;
      const needed = isInteger && range < 1000 ? 0 : LEAST_SHRINKING * range + (most === low ? 0 : 1e-4);
      if (high - most > needed && Math.abs(most) < LARGEST_BOUND) this.raise(term ^ 1, -most, s);
    }
    return true;
  }
}
