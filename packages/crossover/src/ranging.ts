import type { Problem } from "@mehrotra/core";
import { MAY_FALL, MAY_RISE, type Tableau } from "@mehrotra/simplex";
import type { Ranges, Sensitivity } from "./result.js";

/** A smaller entry of the tableau is taken for rounding error. */
const SMALLEST_ENTRY = 1e-11;

/** The changes, `down ≤ 0 ≤ up`, that keep the basis optimal, in the tableau's units. */
interface Slack {
  down: number;
  up: number;
}

/** Ranges for an optimal basis: one ratio test each way on a row or column of the tableau (Chvátal 1983, chapter 10). */
export function sensitivityOf(problem: Problem, tableau: Tableau): Sensitivity {
  const { unit, costUnit } = tableau.form;
  const { rows, columns } = problem.A;
  const cost = emptyRanges(columns);
  const rhs = emptyRanges(rows);
  for (let j = 0; j < columns; j++) setRange(cost, j, problem.cost[j], costSlack(tableau, j), costUnit / unit[j]);
  for (let i = 0, j = columns; i < rows; i++, j++) {
    const { lower, upper } = tableau.form;
    const atLower = tableau.x[j] - lower[j] < upper[j] - tableau.x[j];
    const bound = atLower ? problem.rowLower[i] : problem.rowUpper[i];
    if (tableau.lu.slotOf[j] < 0 && Number.isFinite(atLower ? lower[j] : upper[j])) {
      setRange(rhs, i, bound, bindingSlack(tableau, j, atLower), unit[j]);
      continue;
    }
    // A bound that does not bind can come as far as the activity, and go away without end.
    const activity = tableau.x[j] * unit[j] + 0;
    const equality = lower[j] === upper[j];
    rhs.value[i] = bound;
    rhs.lower[i] = equality ? bound : atLower ? -Infinity : Math.min(activity, bound);
    rhs.upper[i] = equality ? bound : atLower ? Math.max(activity, bound) : Infinity;
  }
  return { cost, rhs };
}

function costSlack(tableau: Tableau, j: number): Slack {
  const slack = { down: -Infinity, up: Infinity };
  const keepSign = (k: number, rate: number): void => {
    const cost = tableau.reducedCost[k];
    const freedom = tableau.freedom[k];
    narrow(slack, rate, freedom & MAY_RISE ? -cost : -Infinity, freedom & MAY_FALL ? -cost : Infinity);
  };
  if (tableau.lu.slotOf[j] < 0) {
    keepSign(j, 1);
  } else {
    tableau.checkpoint();
    tableau.loadRow(j);
    for (let e = 0; e < tableau.row.count; e++) keepSign(tableau.row.index[e], -tableau.row.value[e]);
  }
  return slack;
}

function bindingSlack(tableau: Tableau, j: number, atLower: boolean): Slack {
  const { x, column } = tableau;
  const { lower, upper } = tableau.form;
  // One side of a ranged row cannot pass the other.
  const width = upper[j] > lower[j] ? upper[j] - lower[j] : Infinity;
  const slack = atLower ? { down: -Infinity, up: width } : { down: -width, up: Infinity };
  tableau.checkpoint();
  tableau.loadColumn(j);
  for (let e = 0; e < column.count; e++) {
    const k = column.index[e];
    narrow(slack, -column.value[e], lower[k] - x[k], upper[k] - x[k]);
  }
  return slack;
}

/** Keeps `least ≤ rate × change ≤ most`. */
function narrow(slack: Slack, rate: number, least: number, most: number): void {
  if (Math.abs(rate) < SMALLEST_ENTRY) return;
  slack.down = Math.max(slack.down, Math.min((rate > 0 ? least : most) / rate, 0));
  slack.up = Math.min(slack.up, Math.max((rate > 0 ? most : least) / rate, 0));
}

function emptyRanges(length: number): Ranges {
  return { value: new Float64Array(length), lower: new Float64Array(length), upper: new Float64Array(length) };
}

function setRange(ranges: Ranges, k: number, value: number, { down, up }: Slack, unit: number): void {
  ranges.value[k] = value;
  ranges.lower[k] = shifted(value, (unit > 0 ? down : up) * unit);
  ranges.upper[k] = shifted(value, (unit > 0 ? up : down) * unit);
}

/** value + change, and 0 where the two cancel to within rounding. */
function shifted(value: number, change: number): number {
  return Math.abs(value + change) <= 1e-14 * Math.abs(value) ? 0 : value + change;
}
