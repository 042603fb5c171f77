import { type CscMatrix, isDiagonal, type Problem } from "@mehrotra/core";
import { augmentedGraph, type Graph, normalGraph, orderGraph } from "@mehrotra/linalg";
import { Picture, type Stripe } from "./picture.js";

/** A symmetric matrix and its factor L, in one order. */
export interface FactorPattern {
  readonly matrix: Stripe[];
  readonly factor: Stripe[];
  readonly nonzeros: number;
  readonly flops: number;
}

export interface Sparsity {
  readonly A: Stripe[];
  readonly form: "normal" | "augmented";
  readonly size: number;
  readonly natural: FactorPattern;
  readonly ordered: FactorPattern;
}

/** Dense columns make AAᵀ too large to form; this bounds its entries. */
const MAX_NORMAL_ENTRIES = 5e7;

export function sparsity({ A, Q }: Problem): Sparsity {
  const entries = Math.min(A.rows ** 2, sumOfSquaredLengths(A));
  const normal = (!Q || isDiagonal(Q)) && entries <= MAX_NORMAL_ENTRIES;
  const graph = normal ? normalGraph(A) : augmentedGraph(A, Q);
  const picture = new Picture(A.rows, A.columns);
  for (let j = 0; j < A.columns; j++) {
    for (let k = A.colStart[j]; k < A.colStart[j + 1]; k++) picture.mark(A.rowIndex[k], j);
  }
  return {
    A: picture.stripes(),
    form: normal ? "normal" : "augmented",
    size: graph.size,
    natural: factorPattern(graph, "natural"),
    ordered: factorPattern(graph, "amd"),
  };
}

function sumOfSquaredLengths({ columns, colStart }: CscMatrix): number {
  let sum = 0;
  for (let j = 0; j < columns; j++) sum += (colStart[j + 1] - colStart[j]) ** 2;
  return sum;
}

/**
 * Row i of L is the union of the elimination tree's paths from i's earlier neighbours up to i (Liu, 1990).
 * Rows are taken last to first, so a path may stop at a column that its band of the picture has passed already.
 */
function factorPattern(graph: Graph, method: "natural" | "amd"): FactorPattern {
  const { size, start, neighbours } = graph;
  const { permutation, inverse, parent, nonzeros, flops } = orderGraph(graph, { method });
  // Even the natural order comes back postordered. Draw it as the user wrote it.
  const nodeAt = (place: number): number => (method === "natural" ? place : permutation[place]);
  const placeOf = (node: number): number => (method === "natural" ? node : inverse[node]);
  const above = (place: number): number => {
    const next = parent[inverse[nodeAt(place)]];
    return next < 0 ? size : placeOf(permutation[next]);
  };

  const [matrix, factor] = [new Picture(size, size), new Picture(size, size)];
  const passedBy = new Int32Array(size).fill(-1);
  for (let row = size - 1; row >= 0; row--) {
    const [node, band] = [nodeAt(row), factor.band(row)];
    matrix.mark(row, row);
    factor.mark(row, row);
    for (let k = start[node]; k < start[node + 1]; k++) {
      let column = placeOf(neighbours[k]);
      matrix.mark(row, column);
      for (; column < row && passedBy[column] !== band; column = above(column)) {
        passedBy[column] = band;
        factor.mark(row, column);
      }
    }
  }
  return { matrix: matrix.stripes(), factor: factor.stripes(), nonzeros, flops };
}
