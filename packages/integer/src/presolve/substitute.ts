import { type Row, scaleRow } from "../model.js";
import { type Draft, shiftRow, sumOrZero } from "./draft.js";

const LEAST_PIVOT_SHARE = 1e-2;

/**
 * Solves equations for a column and removes it from the other rows, where that adds few entries. The equation stays, to
 * hold the column's bounds: it then turns out to be a bound, to be redundant, or to have lost a slack.
 */
export function substituteColumns(draft: Draft, checkpoint: () => void): void {
  if (!draft.rows.some((row) => row.lower === row.upper)) return;
  const counts = new Int32Array(draft.cost.length);
  for (const { index } of draft.rows) for (let e = 0; e < index.length; e++) counts[index[e]]++;
  let uses: Row[][] | undefined;
  for (const row of draft.rows) {
    if (row.lower !== row.upper) continue;
    draft.dropFixed(row);
    const place = choosePivot(draft, row, counts);
    if (place < 0) continue;
    uses ??= rowsByColumn(draft);
    const [column] = row.index.splice(place, 1);
    scaleRow(row, -1 / row.value.splice(place, 1)[0]);
    const definition = { column, constant: -row.upper, index: row.index.slice(), value: row.value.slice() };
    for (const other of uses[column]) {
      const at = other.index.indexOf(column);
      if (at < 0) continue;
      other.index.splice(at, 1);
      const [factor] = other.value.splice(at, 1);
      shiftRow(other, factor * definition.constant);
      for (let e = 0; e < row.index.length; e++) {
        const j = row.index[e];
        const held = other.index.indexOf(j);
        if (held >= 0) {
          other.value[held] = sumOrZero(other.value[held], factor * row.value[e]);
        } else {
          other.index.push(j);
          other.value.push(factor * row.value[e]);
          counts[j]++;
          uses[j].push(other);
        }
      }
    }
    row.lower = draft.lower[column];
    row.upper = draft.upper[column];
    shiftRow(row, definition.constant);
    draft.define(definition);
    if ((draft.changes & 255) === 0) checkpoint();
  }
}

function rowsByColumn({ cost, rows, cuts }: Draft): Row[][] {
  const uses = Array.from(cost, (): Row[] => []);
  for (const row of rows.concat(cuts)) for (const j of row.index) uses[j].push(row);
  return uses;
}

function choosePivot({ integer, lower, upper }: Draft, { index, value, upper: side }: Row, counts: Int32Array): number {
  const { length } = index;
  let largest = 0;
  let isAllInteger = true;
  let least = 0;
  let most = 0;
  for (let e = 0; e < length; e++) {
    largest = Math.max(largest, Math.abs(value[e]));
    if (!integer[index[e]]) isAllInteger = false;
    least += value[e] * (value[e] > 0 ? lower : upper)[index[e]];
    most += value[e] * (value[e] > 0 ? upper : lower)[index[e]];
  }
  let best = -1;
  for (let e = 0; e < length && length > 1; e++) {
    const j = index[e];
    const a = value[e];
    const count = counts[j];
    if (Math.abs(a) < LEAST_PIVOT_SHARE * largest || (best >= 0 && count >= counts[index[best]])) continue;
    if ((integer[j] && !isAllInteger) || (length - 2) * (count - 2) > 2) continue;
    if (length > 2 && (count > 1 || integer[j]) && !isImpliedFree(e)) continue;
    if (!integer[j] || (Number.isInteger(side / a) && value.every((other) => Number.isInteger(other / a)))) best = e;
  }
  return best;

  /** Whether the row alone keeps this column within its bounds. */
  function isImpliedFree(e: number): boolean {
    const low = value[e] * (value[e] > 0 ? lower : upper)[index[e]];
    const high = value[e] * (value[e] > 0 ? upper : lower)[index[e]];
    const rest = (total: number, own: number, sign: number): number =>
      Number.isFinite(own)
        ? total - own
        : value.reduce((sum, a, k) => (k === e ? sum : sum + a * (sign * a > 0 ? upper : lower)[index[k]]), 0);
    if (length > 50 && !Number.isFinite(high - low)) return low === -high;
    return side - rest(most, high, 1) >= low - 1e-9 && side - rest(least, low, -1) <= high + 1e-9;
  }
}
