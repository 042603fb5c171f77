import type { CscMatrix } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import { FAR_BOUND } from "../units/magnitudes.js";

/**
 * Minimises the total violation of the rows, with one more column for each finite row bound. It always has an
 * optimum: at zero its x is feasible, and above zero its duals are Farkas multipliers.
 */
export function elasticModel({ A, rowLower, rowUpper, colLower, colUpper, cones }: Problem): Problem {
  const rows: number[] = [];
  const signs: number[] = [];
  for (let i = 0; i < A.rows; i++) {
    for (const sign of [1, -1]) {
      if (sign > 0 ? rowLower[i] <= -FAR_BOUND : rowUpper[i] >= FAR_BOUND) continue;
      rows.push(i);
      signs.push(sign);
    }
  }
  const columns = A.columns + rows.length;
  const count = A.colStart[A.columns];
  const colStart = Int32Array.from({ length: columns + 1 }, (_, j) => A.colStart[j] ?? count + j - A.columns);
  const rowIndex = new Int32Array(count + rows.length);
  rowIndex.set(A.rowIndex.subarray(0, count));
  rowIndex.set(rows, count);
  const values = padded(A.values.subarray(0, count), rowIndex.length, 0);
  values.set(signs, count);
  return {
    sense: "minimize",
    offset: 0,
    cost: new Float64Array(columns).fill(1, A.columns),
    A: { rows: A.rows, columns, colStart, rowIndex, values },
    rowLower,
    rowUpper,
    colLower: padded(colLower, columns, 0),
    colUpper: padded(colUpper, columns, Infinity),
    cones,
  };
}

/**
 * Minimises the cost over the directions that no bound stops, within the unit box. An optimum below zero is an
 * improving ray. Rows of `constraints` beyond the problem's own must vanish.
 */
export function homogeneousModel(problem: Problem, constraints: CscMatrix): Problem {
  const cone = (bounds: Float64Array, reach: number): Float64Array =>
    bounds.map((bound) => (Number.isFinite(bound) ? 0 : reach));
  return {
    sense: "minimize",
    offset: 0,
    cost: problem.cost,
    A: constraints,
    rowLower: padded(cone(problem.rowLower, -Infinity), constraints.rows, 0),
    rowUpper: padded(cone(problem.rowUpper, Infinity), constraints.rows, 0),
    colLower: cone(problem.colLower, -1),
    colUpper: cone(problem.colUpper, 1),
    cones: problem.cones,
  };
}

function padded(values: Float64Array, length: number, filler: number): Float64Array {
  const result = new Float64Array(length).fill(filler, values.length);
  result.set(values);
  return result;
}
