import { type CscMatrix, transpose } from "@mehrotra/core";

/**
 * The pattern of a symmetric matrix. Node i's neighbours are entries `start[i]` up to `start[i + 1]`,
 * in any order, without repeats and without i itself.
 */
export interface Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

/** The pattern of AA'. Pass `At` where the transpose is at hand. */
export function normalGraph(A: CscMatrix, At?: CscMatrix): Graph {
  return normalGraphWithin(Number.POSITIVE_INFINITY, A, At) as Graph;
}

/** The pattern of AA', or undefined as soon as it has more than `limit` entries off the diagonal. */
export function normalGraphWithin(limit: number, A: CscMatrix, At: CscMatrix = transpose(A)): Graph | undefined {
  const { rows: size, colStart, rowIndex } = A;
  const { colStart: rowStart, rowIndex: columnIndex } = At;
  const start = new Int32Array(size + 1);
  const seenBy = new Int32Array(size).fill(-1);
  let neighbours = new Int32Array(Math.min(size * size, 4 * colStart[A.columns] + size));
  let count = 0;

  for (let i = 0; i < size; i++) {
    if (count + size > neighbours.length) {
      const larger = new Int32Array(2 * neighbours.length);
      larger.set(neighbours);
      neighbours = larger;
    }
    seenBy[i] = i;
    const full = count + size - 1;
    for (let p = rowStart[i], last = rowStart[i + 1]; p < last && count < full; p++) {
      const j = columnIndex[p];
      for (let k = colStart[j], end = colStart[j + 1]; k < end; k++) {
        const row = rowIndex[k];
        if (seenBy[row] === i) continue;
        seenBy[row] = i;
        neighbours[count++] = row;
      }
    }
    if (count > limit) return undefined;
    start[i + 1] = count;
  }
  return { size, start, neighbours: neighbours.subarray(0, count) };
}

/** The pattern of [Q A'; A 0]: nodes 0 to n - 1 are the columns of A, and its rows follow. Q holds both triangles. */
export function augmentedGraph(A: CscMatrix, Q?: CscMatrix): Graph {
  const { rows, columns, colStart, rowIndex } = A;
  const entries = colStart[columns];
  const start = new Int32Array(columns + rows + 1);
  const neighbours = new Int32Array(2 * entries + (Q ? Q.colStart[columns] : 0));

  let count = 0;
  for (let j = 0; j < columns; j++) {
    start[j] = count;
    if (Q) {
      for (let k = Q.colStart[j]; k < Q.colStart[j + 1]; k++) {
        if (Q.rowIndex[k] !== j) neighbours[count++] = Q.rowIndex[k];
      }
    }
    for (let k = colStart[j], end = colStart[j + 1]; k < end; k++) {
      const node = columns + rowIndex[k];
      neighbours[count++] = node;
      start[node]++;
    }
  }

  // Each row's start begins at its end, and moves back as the row fills.
  for (let node = columns; node <= columns + rows; node++) start[node] = count += start[node];
  for (let j = columns - 1; j >= 0; j--) {
    for (let k = colStart[j], end = colStart[j + 1]; k < end; k++) neighbours[--start[columns + rowIndex[k]]] = j;
  }
  return { size: columns + rows, start, neighbours: neighbours.subarray(0, count) };
}
