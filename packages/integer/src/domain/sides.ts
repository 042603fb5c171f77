import type { Model, Row } from "../model.js";

/** Each finite side of each row, as `Σ weight × term ≤ limit` with positive weights. Side 0 is the objective. */
export class Sides {
  readonly start: Int32Array;
  readonly terms: Int32Array;
  readonly weights: Float64Array;
  readonly limit: Float64Array;
  /** The same entries by term. */
  readonly useStart: Int32Array;
  readonly useSide: Int32Array;
  readonly useWeight: Float64Array;
  /** The sum over the terms' finite lower bounds, and the number of terms that have none. */
  readonly least: Float64Array;
  readonly open: Int32Array;
  /** With this much slack or more, a side implies nothing. */
  readonly reach: Float64Array;
  readonly costScale: number;

  constructor({ rows, cost }: Model, bound: Float64Array) {
    const objective: Row = { index: [], value: [], lower: -Infinity, upper: Infinity };
    let dearest = 0;
    for (let j = 0; j < cost.length; j++) {
      if (cost[j] === 0) continue;
      objective.index.push(j);
      objective.value.push(cost[j]);
      dearest = Math.max(dearest, Math.abs(cost[j]));
    }
    this.costScale = dearest > 0 ? 1e3 / dearest : 1;
    let count = 1;
    let entries = objective.index.length;
    for (const { index, lower, upper } of rows) {
      const sides = +(lower > -Infinity) + +(upper < Infinity);
      count += sides;
      entries += sides * index.length;
    }
    const start = new Int32Array(count + 1);
    const terms = new Int32Array(entries);
    const weights = new Float64Array(entries);
    const useStart = new Int32Array(bound.length + 2);
    const limit = new Float64Array(count);
    const least = new Float64Array(count);
    const reach = new Float64Array(count);
    const open = new Int32Array(count);
    let s = 0;
    const add = ({ index, value }: Row, factor: number, most: number): void => {
      let at = start[s];
      for (let e = 0; e < index.length; e++, at++) {
        const term = 2 * index[e] + (factor * value[e] > 0 ? 0 : 1);
        const weight = Math.abs(factor * value[e]);
        terms[at] = term;
        weights[at] = weight;
        useStart[term + 2]++;
        if (bound[term] === -Infinity) open[s]++;
        else least[s] += weight * bound[term];
        reach[s] = Math.max(reach[s], weight * (-bound[term ^ 1] - bound[term]) - 1e-9);
      }
      limit[s] = most;
      start[++s] = at;
    };
    add(objective, this.costScale, Infinity);
    for (const row of rows) {
      if (row.upper < Infinity) add(row, 1, row.upper);
      if (row.lower > -Infinity) add(row, -1, -row.lower);
    }

    this.useSide = new Int32Array(entries);
    this.useWeight = new Float64Array(entries);
    for (let t = 2; t < useStart.length; t++) useStart[t] += useStart[t - 1];
    for (let side = 0, e = 0; side < count; side++) {
      for (; e < start[side + 1]; e++) {
        const at = useStart[terms[e] + 1]++;
        this.useSide[at] = side;
        this.useWeight[at] = weights[e];
      }
    }
    this.start = start;
    this.terms = terms;
    this.weights = weights;
    this.limit = limit;
    this.useStart = useStart;
    this.least = least;
    this.open = open;
    this.reach = reach;
  }

  /** The number of rows that object to a rise of the term. */
  locks(term: number): number {
    const begin = this.useStart[term];
    const count = this.useStart[term + 1] - begin;
    return count > 0 && this.useSide[begin] === 0 ? count - 1 : count;
  }
}
