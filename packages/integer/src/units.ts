import type { Problem } from "@mehrotra/core";
import { nearestPowerOfTwo } from "@mehrotra/simplex";
import { Groups } from "./groups.js";
import type { Row } from "./model.js";

const PASSES = 6;

/**
 * A power of two for each continuous column, in which its values are neither tiny nor huge, whatever the user's units.
 * Geometric scaling fixes the columns relative to one another. What is left, one factor for each connected group, comes
 * from the amounts that the group meets: low among them, so that a big M does not hide a small demand.
 */
export function columnUnits(
  { A, colLower, colUpper }: Problem,
  rows: readonly Row[],
  integer: Uint8Array,
): Float64Array {
  const unit = new Float64Array(A.columns).fill(1);
  if (!integer.includes(0)) return unit;
  const { colStart, rowIndex, values } = A;
  const rowUnit = new Float64Array(A.rows);
  const groups = new Groups(A.columns);
  const anchors = rows.map(({ index }) => {
    const first = index.find((j) => !integer[j]) ?? -1;
    for (const j of index) if (!integer[j]) groups.join(j, first);
    return first;
  });
  for (let pass = 0; pass < PASSES; pass++) {
    for (let i = 0; i < A.rows; i++) {
      if (anchors[i] < 0) continue;
      const { index, value } = rows[i];
      let smallest = Infinity;
      let largest = 0;
      for (let e = 0; e < index.length; e++) {
        if (integer[index[e]]) continue;
        smallest = Math.min(smallest, Math.abs(value[e]) * unit[index[e]]);
        largest = Math.max(largest, Math.abs(value[e]) * unit[index[e]]);
      }
      rowUnit[i] = middle(smallest, largest);
    }
    for (let j = 0; j < A.columns; j++) {
      if (integer[j]) continue;
      let smallest = Infinity;
      let largest = 0;
      for (let e = colStart[j]; e < colStart[j + 1]; e++) {
        if (values[e] === 0) continue;
        smallest = Math.min(smallest, Math.abs(values[e]) / rowUnit[rowIndex[e]]);
        largest = Math.max(largest, Math.abs(values[e]) / rowUnit[rowIndex[e]]);
      }
      if (largest > 0) unit[j] = 1 / middle(smallest, largest);
    }
  }

  const amounts = new Map<number, Set<number>>();
  const note = (j: number, amount: number, per: number): void => {
    if (amount === 0 || !(Math.abs(amount) < 1e20)) return;
    const exponents = amounts.get(groups.find(j)) ?? new Set();
    amounts.set(groups.find(j), exponents.add(Math.round(Math.log2(Math.abs(amount) / per))));
  };
  rows.forEach(({ index, value, lower, upper }, i) => {
    if (anchors[i] < 0) return;
    note(anchors[i], lower, rowUnit[i]);
    note(anchors[i], upper, rowUnit[i]);
    for (let e = 0; e < index.length; e++) if (integer[index[e]]) note(anchors[i], value[e], rowUnit[i]);
  });
  for (let j = 0; j < A.columns; j++) {
    if (integer[j]) continue;
    note(j, colLower[j], unit[j]);
    note(j, colUpper[j], unit[j]);
  }
  const factors = new Map<number, number>();
  for (const [j, exponents] of amounts) factors.set(j, 2 ** [...exponents].sort((a, b) => a - b)[exponents.size >> 2]);
  return unit.map((size, j) => (integer[j] ? 1 : nearestPowerOfTwo(size * (factors.get(groups.find(j)) ?? 1))));
}

function middle(smallest: number, largest: number): number {
  return Math.sqrt(Math.max(smallest, 1e-12 * largest)) * Math.sqrt(largest);
}
