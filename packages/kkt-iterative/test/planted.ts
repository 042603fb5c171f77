import { createProblem, type Problem } from "@mehrotra/core";

interface Shape {
  readonly rows: number;
  readonly perColumn: number;
  readonly support?: number;
  /** Added to the size of each diagonal entry, which makes the optimal basis well conditioned. */
  readonly dominance?: number;
}

/** A random LP whose first `support` columns are positive at the optimum: b = Ax and c = A'y + s, with x's = 0. */
export function planted({ rows, perColumn, support = rows, dominance = 0 }: Shape): {
  problem: Problem;
  optimum: number;
} {
  let seed = 7;
  const random = (): number => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const columns = 3 * rows;
  const y = Array.from({ length: rows }, () => 2 * random() - 1);
  const [b, cost] = [new Float64Array(rows), new Float64Array(columns)];
  const A = {
    rows,
    columns,
    colStart: new Int32Array(columns + 1).map((_, j) => j * perColumn),
    rowIndex: new Int32Array(columns * perColumn),
    values: new Float64Array(columns * perColumn),
  };
  let optimum = 0;
  for (let j = 0, e = 0; j < columns; j++) {
    const chosen = new Set([j % rows]);
    while (chosen.size < perColumn) chosen.add(Math.floor(rows * random()));
    const x = j < support ? 0.5 + random() : 0;
    cost[j] = x ? 0 : 0.1 + random();
    for (const i of Int32Array.from(chosen).sort()) {
      const value = (random() < 0.5 ? -1 : 1) * (0.5 + random() + (i === j ? dominance : 0));
      A.rowIndex[e] = i;
      A.values[e++] = value;
      b[i] += value * x;
      cost[j] += value * y[i];
    }
    optimum += cost[j] * x;
  }
  return { problem: createProblem({ cost, A, rowLower: b, rowUpper: b }), optimum };
}
