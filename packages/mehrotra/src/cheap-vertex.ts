import type { Problem } from "@mehrotra/core";

/** docs/vertices.md gives what crossover costs on either side of these. */
const MOST_ROWS = 5000;
const MOST_ENTRIES = 250_000;

/** Whether a problem is linear, and small enough that a person who waits for its answer will hardly notice crossover. */
export function isVertexCheap({ A, Q, cones, quadraticRows }: Problem): boolean {
  return !Q && !cones && !quadraticRows && A.rows <= MOST_ROWS && A.colStart[A.columns] <= MOST_ENTRIES;
}
