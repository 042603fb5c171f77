import { type CscMatrix, transpose } from "@mehrotra/core";
import { Pace } from "./pace.js";

/**
 * The pattern of a symmetric matrix. Node i's neighbours are entries `start[i]` up to `start[i + 1]`,
 * in any order, without repeats and without i itself.
 */
export interface Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

/**
 * The most entries that the pattern of AA' may have. Each takes 4 bytes here, 5 in the ordering's copy and at least 4 in
 * the factor, and together they must fit in 4 GiB.
 */
export const MOST_NORMAL_ENTRIES = Math.floor(2 ** 32 / 13);
/** Room for more entries than this is made only once they have been counted. */
const MOST_UNCOUNTED_ENTRIES = 2 ** 24;

/** The pattern of AA'. Pass `At` where the transpose is at hand. */
export function normalGraph(A: CscMatrix, At?: CscMatrix): Graph {
  return normalGraphWithin(Number.POSITIVE_INFINITY, A, undefined, At) as Graph;
}

/** The pattern of AA', or undefined as soon as it is known to have more than `limit` entries off the diagonal. */
export function normalGraphWithin(
  limit: number,
  A: CscMatrix,
  checkpoint?: () => void,
  At: CscMatrix = transpose(A),
): Graph | undefined {
  const size = A.rows;
  const start = new Int32Array(size + 1);
  const rows = new RowNeighbours(A, At, new Pace(checkpoint));
  let neighbours = new Int32Array(Math.min(size * size, 4 * A.colStart[A.columns] + size));

  for (let i = 0; i < size; i++) {
    if (start[i] + size > neighbours.length) {
      const counted = 2 * neighbours.length > MOST_UNCOUNTED_ENTRIES;
      const room = counted ? start[i] + rows.countFrom(i, limit - start[i]) : 2 * neighbours.length;
      if (counted && room > limit) return undefined;
      const larger = new Int32Array(room + size);
      larger.set(neighbours.subarray(0, start[i]));
      neighbours = larger;
    }
    start[i + 1] = rows.list(i, neighbours, start[i]);
    if (start[i + 1] > limit) return undefined;
  }
  return { size, start, neighbours: neighbours.subarray(0, start[size]) };
}

/** Finds the rows of A that share a column with a given one. */
class RowNeighbours {
  private readonly seenIn: Int32Array;
  private visit = 0;

  constructor(
    private readonly A: CscMatrix,
    private readonly At: CscMatrix,
    private readonly pace: Pace,
  ) {
    this.seenIn = new Int32Array(A.rows);
  }

  /** Writes those of row i from `out[at]` on, and returns where they end. */
  list(i: number, out: Int32Array, at: number): number {
    const { seenIn } = this;
    const { rows, colStart, rowIndex } = this.A;
    const { colStart: rowStart, rowIndex: columnIndex } = this.At;
    const visit = ++this.visit;
    const full = at + rows - 1;
    let count = at;
    let work = 0;
    seenIn[i] = visit;
    for (let p = rowStart[i], last = rowStart[i + 1]; p < last && count < full; p++) {
      const begin = colStart[columnIndex[p]];
      const end = colStart[columnIndex[p] + 1];
      for (let k = begin; k < end; k++) {
        const row = rowIndex[k];
        if (seenIn[row] === visit) continue;
        seenIn[row] = visit;
        out[count++] = row;
      }
      work += end - begin;
    }
    this.pace.spend(work);
    return count;
  }

  /** How many row `first` and the later ones have in all. It stops once past `limit`. */
  countFrom(first: number, limit: number): number {
    const scratch = new Int32Array(this.A.rows);
    let count = 0;
    for (let i = first; i < scratch.length && count <= limit; i++) count += this.list(i, scratch, 0);
    return count;
  }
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
