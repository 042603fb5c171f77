import type { Int } from "@mehrotra/core";
import { FAR_BOUND } from "../tolerances.js";
import type { Workspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";

/** Bounds that the row multipliers obey in every dual feasible point. */
export class DualBounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The singleton column that each bound rests on, or -1 for the sign that the row's own sides dictate. */
  readonly lowerSource: Int32Array;
  readonly upperSource: Int32Array;

  constructor(rows: Int) {
    this.lower = new Float64Array(rows);
    this.upper = new Float64Array(rows);
    this.lowerSource = new Int32Array(rows);
    this.upperSource = new Int32Array(rows);
  }
}

/**
 * Fixes each linear column whose reduced cost has one sign for all multipliers that the column singletons allow
 * (Andersen and Andersen 1995, "Presolving in linear programming").
 */
export function pricedOutColumns(work: Workspace, duals: DualBounds): void {
  const { columns, values } = work;
  const { lower, upper, lowerSource, upperSource } = duals;
  boundDuals(work, duals);
  for (let j = 0; j < columns.count; j++) {
    if (columns.removed[j] || work.quadratic[j]) continue;
    let least = work.colLower[j] > -FAR_BOUND ? work.cost[j] : -Infinity;
    let most = work.colUpper[j] < FAR_BOUND ? work.cost[j] : Infinity;
    for (let e = columns.head[j]; e >= 0 && (least > -Infinity || most < Infinity); e = columns.next[e]) {
      const i = columns.crossing[e];
      const a = values[e];
      // A column that a bound rests on has to stay.
      const isSource = lowerSource[i] === j || upperSource[i] === j;
      least -= isSource ? Infinity : a * (a > 0 ? upper[i] : lower[i]);
      most -= isSource ? -Infinity : a * (a > 0 ? lower[i] : upper[i]);
    }
    if (least >= 0) fixColumn(work, j, work.colLower[j]);
    else if (most <= 0) fixColumn(work, j, work.colUpper[j]);
  }
  work.spend(work.entries);
}

function boundDuals(work: Workspace, duals: DualBounds): void {
  const { rows, columns } = work;
  const { lower, upper, lowerSource, upperSource } = duals;
  for (let i = 0; i < rows.count; i++) {
    lower[i] = work.rowUpper[i] < Infinity ? -Infinity : 0;
    upper[i] = work.rowLower[i] > -Infinity ? Infinity : 0;
    lowerSource[i] = -1;
    upperSource[i] = -1;
  }
  for (let j = 0; j < columns.count; j++) {
    if (columns.length[j] !== 1 || columns.removed[j] || work.quadratic[j]) continue;
    const i = columns.crossing[columns.head[j]];
    const a = work.values[columns.head[j]];
    const price = work.cost[j] / a;
    const mayRise = work.colUpper[j] === Infinity;
    const mayFall = work.colLower[j] === -Infinity;
    if ((a > 0 ? mayRise : mayFall) && price < upper[i]) {
      upper[i] = price;
      upperSource[i] = j;
    }
    if ((a > 0 ? mayFall : mayRise) && price > lower[i]) {
      lower[i] = price;
      lowerSource[i] = j;
    }
  }
}
