import { type Cone, type CscMatrix, transpose } from "@mehrotra/core";

/**
 * A, with zeros wherever `Scaling` mixes a cone's columns: each member gains the rows of the first two, and the first
 * gains the rows of all.
 */
export function widen(A: CscMatrix, cones: readonly Cone[]): CscMatrix {
  const { rows, columns } = A;
  // The columns that each row's entries reach, by a walk over the rows, so that the result comes out sorted.
  const byRow = transpose(A);
  const coneOf: (Int32Array | undefined)[] = new Array(columns).fill(undefined);
  for (const { members } of cones) for (let l = 0; l < members.length; l++) coneOf[members[l]] = members;
  const colStart = new Int32Array(columns + 1);
  const lastRow = new Int32Array(columns);
  let rowIndex = new Int32Array(0);
  let values = new Float64Array(0);
  const next = colStart.subarray(1);
  for (const isFilling of [false, true]) {
    lastRow.fill(-1);
    for (let i = 0, e = 0; i < rows; i++) {
      for (const end = byRow.colStart[i + 1]; e < end; e++) {
        const j = byRow.rowIndex[e];
        const members = coneOf[j];
        const reached = !members ? 0 : j === members[0] || j === members[1] ? members.length : 1;
        for (let l = -1; l < reached; l++) {
          const to = l < 0 ? j : (members as Int32Array)[l];
          if (lastRow[to] === i) continue;
          lastRow[to] = i;
          if (isFilling) rowIndex[next[to]] = i;
          next[to]++;
        }
        if (isFilling) values[next[j] - 1] = byRow.values[e];
      }
    }
    if (isFilling) break;
    let total = 0;
    for (let j = 0; j < columns; j++) {
      const length = next[j];
      next[j] = total;
      total += length;
    }
    rowIndex = new Int32Array(total);
    values = new Float64Array(total);
  }
  return { rows, columns, colStart, rowIndex, values };
}
