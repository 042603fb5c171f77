import type { Draft } from "./draft.js";

/**
 * A column that costs nothing to lower need go no higher than where the rows that want it high are sure to hold,
 * and likewise the other way. With no such row, that fixes it (Achterberg and others 2020, section 4.4).
 */
export function boundByLocks(draft: Draft): void {
  const { lower, upper, cost, integer } = draft;
  /** For x and for -x: the value from which no row wants it higher. */
  const enough = new Float64Array(2 * cost.length).fill(-Infinity);
  for (const row of draft.rows) {
    const { index, value } = row;
    for (let sign = -1; sign < 2; sign += 2) {
      const limit = sign > 0 ? row.upper : -row.lower;
      if (limit === Infinity) continue;
      let most = 0;
      let open = 0;
      let mass = 0;
      for (let e = 0; e < index.length; e++) {
        const high = sign * value[e] * (sign * value[e] > 0 ? upper : lower)[index[e]];
        if (high === Infinity) open++;
        else most += high;
        if (high < Infinity) mass += Math.abs(high);
      }
      for (let e = 0; e < index.length; e++) {
        const a = sign * value[e];
        const high = a * (a > 0 ? upper : lower)[index[e]];
        const others = high === Infinity ? (open > 1 ? Infinity : most) : open > 0 ? Infinity : most - high;
        const term = 2 * index[e] + (a > 0 ? 1 : 0);
        enough[term] = Math.max(enough[term], (others - limit + (mass > 1e5 ? 1e-15 * mass : 0)) / Math.abs(a));
      }
    }
  }
  for (let j = 0; j < cost.length; j++) {
    const round = (value: number): number => (integer[j] ? Math.ceil(value - 1e-11) : value);
    const high = Math.max(round(enough[2 * j]), lower[j]);
    const low = Math.min(-round(enough[2 * j + 1]), upper[j]);
    // One change a column, since each rests on the bounds that the other would move.
    if (cost[j] >= 0 && high < upper[j] && Math.abs(high) < 1e10) draft.narrow(j, -Infinity, high);
    else if (cost[j] <= 0 && low > lower[j] && Math.abs(low) < 1e10) draft.narrow(j, low, Infinity);
  }
}
