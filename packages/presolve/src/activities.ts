import type { Arena } from "./arena.js";
import type { Workspace } from "./workspace.js";

/** The least and most that each row can sum to within the column bounds: finite terms, and a count of the others. */
export class Activities {
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly leastInfinite: Int32Array;
  readonly mostInfinite: Int32Array;
  /** The largest coefficient of each row. */
  readonly largest: Float64Array;
  /** 0 where the row has changed since it was measured. */
  readonly fresh: Uint8Array;

  constructor(rows: number, arena: Arena) {
    this.least = arena.floats(rows);
    this.most = arena.floats(rows);
    this.leastInfinite = arena.integers(rows);
    this.mostInfinite = arena.integers(rows);
    this.largest = arena.floats(rows);
    this.fresh = arena.flags(rows);
  }
}

/** Brings a row's activities up to date. They are summed afresh, since running totals gather rounding errors. */
export function measureRow(work: Workspace, row: number): void {
  const { activities, values, colLower, colUpper } = work;
  const { head, next, crossing, length } = work.rows;
  let least = 0;
  let most = 0;
  let leastInfinite = 0;
  let mostInfinite = 0;
  let largest = 0;
  for (let e = head[row]; e >= 0; e = next[e]) {
    const a = values[e];
    const j = crossing[e];
    const low = a * (a > 0 ? colLower[j] : colUpper[j]);
    const high = a * (a > 0 ? colUpper[j] : colLower[j]);
    if (low === -Infinity) leastInfinite++;
    else least += low;
    if (high === Infinity) mostInfinite++;
    else most += high;
    if (Math.abs(a) > largest) largest = Math.abs(a);
  }
  activities.least[row] = least;
  activities.most[row] = most;
  activities.leastInfinite[row] = leastInfinite;
  activities.mostInfinite[row] = mostInfinite;
  activities.largest[row] = largest;
  activities.fresh[row] = 1;
  work.spend(length[row]);
}
