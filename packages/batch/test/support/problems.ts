import { createProblem } from "mehrotra";

/** Maximise 3x + 2y with x + y ≤ capacity and x ≤ 1: the optimum is 2 × capacity + 1. */
export function tiny(capacity: number) {
  return createProblem({ sense: "maximize", cost: [3, 2], A: [[1, 1]], rowUpper: [capacity], colUpper: [1, Infinity] });
}

/** Minimise t ≥ ‖x, y‖ with 3x + 4y ≥ 25 and y² ≤ 9: the optimum has y = 3 and x = 13/3. */
export function conic() {
  return createProblem({
    cost: [1, 0, 0],
    A: [
      [0, 3, 4],
      [0, 0, 0],
    ],
    rowLower: [25, -Infinity],
    rowUpper: [Infinity, 9],
    cones: [{ kind: "second-order", members: [0, 1, 2] }],
    quadraticRows: [{ row: 1, first: [2], second: [2], values: [1] }],
  });
}

/** A packing problem with a scattered pattern, whose factor fills in: the time grows as the cube of `rows`. */
export function packing(rows: number, seed = 1) {
  let state = seed;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const columns = 2 * rows;
  const triplets: [number, number, number][] = [];
  for (let j = 0; j < columns; j++) {
    const used = new Set(Array.from({ length: 6 }, () => Math.floor(random() * rows)));
    for (const i of used) triplets.push([i, j, 0.1 + random()]);
  }
  const cost = Array.from({ length: columns }, random);
  return createProblem({ sense: "maximize", cost, A: { rows, columns, triplets }, rowUpper: 1 });
}

export async function collect<Outcome extends { index: number }>(outcomes: AsyncIterable<Outcome>) {
  const all: Outcome[] = [];
  for await (const outcome of outcomes) all.push(outcome);
  return all.sort((a, b) => a.index - b.index);
}
