import { toCsc } from "@mehrotra/core";

export function randomSource(seed) {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** A well-conditioned KKT system. `long` columns are nearly full; `hessian` is "none", "diagonal" or "general". */
export function randomSystem({ seed = 1, rows, columns, perColumn = 3, long = 0, hessian = "none" }) {
  const random = randomSource(seed);
  const triplets = [];
  for (let j = 0; j < columns; j++) {
    const share = j < long ? 0.8 : perColumn / rows;
    for (let i = 0; i < rows; i++) if (random() < share) triplets.push([i, j, 2 * random() - 1]);
  }
  const terms = [];
  for (let j = 0; j < columns && hessian !== "none"; j++) {
    if (random() < 0.3) continue;
    terms.push([j, j, 1]);
    const k = Math.floor(random() * columns);
    if (hessian === "general" && k !== j) terms.push([k, k, 1], [j, k, 0.5], [k, j, 0.5]);
  }
  const positive = (length) => Float64Array.from({ length }, () => 0.1 + random());
  return {
    A: toCsc({ rows, columns, triplets }),
    Q: hessian === "none" ? undefined : toCsc({ rows: columns, columns, triplets: terms }),
    p: positive(columns),
    d: positive(rows),
    rhs: Float64Array.from({ length: rows + columns }, () => random() - 0.5),
  };
}

export function solveWith(solver, { p, d, rhs }) {
  if (!solver.factor(p, d)) throw new Error("The factorisation failed.");
  const out = new Float64Array(rhs.length);
  solver.solve(rhs, out, 0);
  return out;
}

/** The largest entry of rhs - K × solution. */
export function residual({ A, Q, p, d, rhs }, solution) {
  const n = A.columns;
  const left = rhs.map((value, k) => value - (k < n ? -p[k] : d[k - n]) * solution[k]);
  for (let j = 0; j < n; j++) {
    for (let k = A.colStart[j]; k < A.colStart[j + 1]; k++) {
      left[j] -= A.values[k] * solution[n + A.rowIndex[k]];
      left[n + A.rowIndex[k]] -= A.values[k] * solution[j];
    }
    for (let k = Q?.colStart[j]; k < Q?.colStart[j + 1]; k++) left[Q.rowIndex[k]] += Q.values[k] * solution[j];
  }
  return left.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}
