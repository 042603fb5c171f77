import { commonStep, type Model } from "./model.js";

/**
 * A step such that the best objective for any choice of the integers is `offset` plus a multiple of it, or 0.
 * Continuous columns may have costs if their part of the matrix is a network or its transpose, as with flows and
 * start times: it is then totally unimodular, so its vertices lie on the grid of its data (Hoffman and Kruskal 1956).
 */
export function objectiveStep(model: Model): number {
  const { cost, integer } = model;
  const grid = cost.some((value, j) => value !== 0 && !integer[j]) ? continuousGrid(model) : 1;
  return grid > 0 ? commonStep(cost.map((value, j) => (integer[j] ? value : value * grid))) : 0;
}

function continuousGrid({ rows, integer, lower, upper }: Model): number {
  const data = new Set<number>();
  const rises = new Int32Array(integer.length);
  const falls = new Int32Array(integer.length);
  let isDifferences = true;
  for (const { index, value, lower: low, upper: high } of rows) {
    let size = 0;
    let count = 0;
    let sum = 0;
    for (let e = 0; e < index.length; e++) {
      if (integer[index[e]]) continue;
      size ||= Math.abs(value[e]);
      if (Math.abs(value[e]) !== size) return 0;
      count++;
      sum += value[e];
    }
    if (count === 0) continue;
    if (count > 2 || (count === 2 && sum !== 0)) isDifferences = false;
    data.add(low / size).add(high / size);
    for (let e = 0; e < index.length; e++) {
      if (integer[index[e]]) data.add(value[e] / size);
      else if (count > 1) (value[e] > 0 ? rises : falls)[index[e]]++;
    }
  }
  if (!isDifferences && rises.some((count, j) => count > 1 || falls[j] > 1)) return 0;
  for (let j = 0; j < integer.length; j++) if (!integer[j]) data.add(lower[j]).add(upper[j]);
  return commonStep([...data].filter(Number.isFinite));
}
