import type { CscMatrix } from "@mehrotra/core";
import type { Ordering } from "../ordering/order.js";

/** The columns of A whose share of AΘAᵀ is formed by the dense kernels. They lie in rows `from` and later. */
export interface DenseColumns {
  readonly from: number;
  readonly columns: number[];
  readonly entries: number;
}

/** L ends in a full triangle. A column of A that fills enough of its rows is cheaper to treat as filling them all. */
export function findDenseColumns({ columns, colStart, rowIndex }: CscMatrix, ordering: Ordering): DenseColumns {
  const { columnCounts, inverse } = ordering;
  const size = inverse.length;
  let from = size;
  while (from > 0 && columnCounts[from - 1] === size - from + 1) from--;
  const order = size - from;
  const denseCost = 0.15 * order * order + 3 * order + 40;
  const found: number[] = [];
  let entries = 0;
  for (let j = 0; j < columns; j++) {
    const length = colStart[j + 1] - colStart[j];
    if (length * (length + 8) < denseCost) continue;
    let k = colStart[j];
    while (k < colStart[j + 1] && inverse[rowIndex[k]] >= from) k++;
    if (k < colStart[j + 1]) continue;
    found.push(j);
    entries += length;
  }
  return { from: found.length > 0 ? from : size, columns: found, entries };
}
