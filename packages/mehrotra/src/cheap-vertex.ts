import type { Problem } from "@mehrotra/core";

/** Within these, crossover rarely adds over a second. Beyond them it can rival the solve, as on qap15. */
const MOST_ROWS = 5000;
const MOST_ENTRIES = 250_000;

/** Whether a problem is linear, and small enough that a person who waits for its answer will hardly notice crossover. */
export function isVertexCheap({ A, Q, cones, quadraticRows }: Problem): boolean {
  return !Q && !cones && !quadraticRows && A.rows <= MOST_ROWS && A.colStart[A.columns] <= MOST_ENTRIES;
}
