import type { Domain } from "../domain/domain.js";
import type { Implications } from "../domain/implications.js";
import { isFractional, type Row, stepOfRow } from "../model.js";

/**
 * The point to cut off, and each term's nearest lower bound there: `term ≥ constant + slope × x[partner]`.
 * The variables are the columns and then the rows' activities, and terms are numbered as in `Domain`.
 */
export class Scene {
  readonly columns: number;
  /** The step between a variable's values, or 0 for a continuous one. */
  readonly step: Float64Array;
  readonly constant: Float64Array;
  readonly slope: Float64Array;
  readonly partner: Int32Array;
  readonly distance: Float64Array;
  readonly fractional: number[] = [];
  /** The variable bounds that the point breaks. */
  readonly broken: Row[] = [];

  constructor(
    readonly rows: readonly Row[],
    readonly x: Float64Array,
    readonly domain: Domain,
    implications: Implications,
  ) {
    const { integer } = domain;
    const columns = integer.length;
    this.columns = columns;
    this.step = new Float64Array(x.length);
    this.constant = new Float64Array(2 * x.length);
    this.slope = new Float64Array(2 * columns);
    this.partner = new Int32Array(2 * x.length).fill(-1);
    this.distance = new Float64Array(2 * x.length);
    for (let j = 0; j < columns; j++) if (integer[j] && isFractional(x[j])) this.fractional.push(j);
    const probed = this.fractional.flatMap((j) =>
      [2 * j, 2 * j + 1].map((term) => ({ term, ...implications.of(term) })),
    );

    this.step.set(integer);
    this.constant.set(domain.global);
    rows.forEach((row, i) => {
      const step = stepOfRow(row, integer);
      const isOnGrid = (side: number): boolean => !Number.isFinite(side) || Number.isInteger(side / step);
      if (step > 1e-4 && isOnGrid(row.lower) && isOnGrid(row.upper)) this.step[columns + i] = step;
      this.constant[2 * (columns + i)] = row.lower;
      this.constant[2 * (columns + i) + 1] = -row.upper;
    });
    for (let t = 0; t < this.distance.length; t++) this.distance[t] = Math.max(this.valueOf(t) - this.constant[t], 0);

    for (const { index, value, lower, upper } of rows) {
      if (index.length !== 2 || integer[index[0]] === integer[index[1]]) continue;
      const own = integer[index[0]];
      const [a, b] = [value[own], value[1 - own]];
      const term = 2 * index[own] + (a > 0 ? 0 : 1);
      this.offer(term, index[1 - own], lower / Math.abs(a), -b / Math.abs(a));
      this.offer(term ^ 1, index[1 - own], -upper / Math.abs(a), b / Math.abs(a));
    }
    for (const { term: cause, terms, values } of probed) {
      for (let k = 0; k < terms.length && domain.isBinary(cause >> 1); k++) {
        const low = domain.global[terms[k]];
        const rise = values[k] - low;
        if (rise > 0 && rise < 1e6)
          this.offer(terms[k], cause >> 1, low - rise * domain.global[cause], cause & 1 ? -rise : rise);
      }
    }
  }

  valueOf(term: number): number {
    return term & 1 ? -this.x[term >> 1] : this.x[term >> 1];
  }

  /** How far a variable is from the nearer of its bounds. */
  leeway(j: number): number {
    return Math.min(this.distance[2 * j], this.distance[2 * j + 1]);
  }

  private offer(term: number, partner: number, constant: number, slope: number): void {
    const gap = this.valueOf(term) - constant - slope * this.x[partner];
    if (gap < -1e-4) {
      this.broken.push({
        index: [term >> 1, partner],
        value: [term & 1 ? 1 : -1, slope],
        lower: -Infinity,
        upper: -constant,
      });
    }
    const isNearer = Math.max(gap, 0) < this.distance[term] + (this.partner[term] < 0 ? 1e-9 : -1e-9);
    if (!isNearer || this.step[term >> 1] > 0 || !(Math.abs(slope) < 1e7)) return;
    this.constant[term] = constant;
    this.slope[term] = slope;
    this.partner[term] = partner;
    this.distance[term] = Math.max(gap, 0);
  }
}
