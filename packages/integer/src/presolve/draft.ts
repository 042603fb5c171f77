import { copyOfRow, type Model, normaliseRow, type Row } from "../model.js";

/** A removed column, as a constant plus a sum over those that stayed longer. */
interface Definition {
  readonly column: number;
  readonly constant: number;
  readonly index: number[];
  readonly value: number[];
}

/** A sum that cancels to this share of its terms is zero. */
const CANCELLED = 1e-13;

export function sumOrZero(a: number, b: number): number {
  return Math.abs(a + b) < CANCELLED * Math.abs(b) ? 0 : a + b;
}

/** A model while presolve changes it. Columns keep their numbers until `finish`. */
export class Draft implements Model {
  offset: number;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integer: Uint8Array;
  readonly origin: Int32Array;
  rows: Row[];
  cuts: Row[];
  changes = 0;
  isInfeasible = false;
  readonly lift: Model["lift"];
  private readonly definitions: Definition[] = [];

  constructor(model: Model) {
    this.offset = model.offset;
    this.cost = model.cost.slice();
    this.lower = model.lower.slice();
    this.upper = model.upper.slice();
    this.integer = model.integer;
    this.origin = model.origin;
    this.rows = model.rows.map(copyOfRow);
    this.cuts = model.cuts.map(copyOfRow);
    this.lift = model.lift;
  }

  /** Narrows a column's bounds. Those that cross only by rounding meet. */
  narrow(j: number, low: number, high: number): void {
    const { lower, upper } = this;
    const isInteger = this.integer[j] === 1;
    const least = Math.max(lower[j], isInteger ? Math.ceil(low - 1e-7 - CANCELLED * Math.abs(low)) : low);
    const most = Math.min(upper[j], isInteger ? Math.floor(high + 1e-7 + CANCELLED * Math.abs(high)) : high);
    if (least === lower[j] && most === upper[j]) return;
    this.changes++;
    if (most - least > CANCELLED * Math.min(Math.abs(least), Math.abs(most), 1e12)) {
      lower[j] = least;
      upper[j] = most;
    } else if (least - most > (isInteger ? 0 : 1e-7 + 1e-11 * Math.abs(most))) {
      this.isInfeasible = true;
    } else {
      lower[j] = upper[j] = least === lower[j] ? least : Math.min(most, upper[j]);
    }
  }

  /** Moves the fixed columns of a row into its bounds. */
  dropFixed(row: Row): void {
    const { index, value } = row;
    let kept = 0;
    for (let e = 0; e < index.length; e++) {
      const j = index[e];
      if (this.lower[j] === this.upper[j]) {
        shiftRow(row, value[e] * this.lower[j]);
      } else if (value[e] !== 0) {
        index[kept] = j;
        value[kept++] = value[e];
      }
    }
    if (kept < index.length) index.length = value.length = kept;
  }

  /** Removes a column that no row holds any more. */
  define(definition: Definition): void {
    const { column, constant, index, value } = definition;
    const price = this.cost[column];
    this.offset += price * constant;
    index.forEach((j, e) => {
      this.cost[j] = sumOrZero(this.cost[j], price * value[e]);
    });
    this.cost[column] = this.lower[column] = this.upper[column] = 0;
    this.definitions.push(definition);
    this.changes++;
  }

  finish(): Model {
    const { lower, upper, cost, definitions, integer, lift } = this;
    const kept: number[] = [];
    const place = new Int32Array(cost.length);
    let { offset } = this;
    for (let j = 0; j < cost.length; j++) {
      if (lower[j] === upper[j]) offset += cost[j] * lower[j];
      else place[j] = kept.push(j) - 1;
    }
    const renumber = (rows: Row[]): Row[] =>
      rows.filter((row) => {
        normaliseRow(row, integer);
        for (let e = 0; e < row.index.length; e++) row.index[e] = place[row.index[e]];
        return row.index.length > 0;
      });
    const pick = <List extends Float64Array | Int32Array | Uint8Array>(list: List): List => {
      const picked = list.slice(0, kept.length) as List;
      for (let k = 0; k < kept.length; k++) picked[k] = list[kept[k]];
      return picked;
    };
    // A cut's entries carry rounding. Where they have all but cancelled, scaling would magnify that.
    const cuts = this.cuts.filter((cut) => {
      this.dropFixed(cut);
      const sizes = cut.value.map(Math.abs);
      return sizes.some((size) => size > 1e-2) && sizes.every((size) => size > 1e-7);
    });
    return {
      offset,
      cost: pick(cost),
      lower: pick(lower),
      upper: pick(upper),
      integer: pick(integer),
      rows: renumber(this.rows),
      cuts: renumber(cuts),
      origin: pick(this.origin),
      lift(x: Float64Array): Float64Array {
        const whole = lower.slice();
        for (let k = 0; k < kept.length; k++) whole[kept[k]] = x[k];
        for (let k = definitions.length - 1; k >= 0; k--) {
          const { column, constant, index, value } = definitions[k];
          const sum = index.reduce((total, j, e) => sumOrZero(total, value[e] * whole[j]), constant);
          whole[column] = integer[column] ? Math.round(sum) : sum;
        }
        return lift(whole);
      },
    };
  }
}

/** Takes a constant term out of a row. */
export function shiftRow(row: Row, constant: number): void {
  row.lower = sumOrZero(row.lower, -constant);
  row.upper = sumOrZero(row.upper, -constant);
}
