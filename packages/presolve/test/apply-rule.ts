import { createProblem } from "@mehrotra/core";
import { vi } from "vitest";
import { measureRow } from "../src/measure-row.js";
import { reduceWith } from "../src/reduction.js";

// A single rule can be called only where the workspace is an ordinary object.
vi.stubGlobal("WebAssembly", undefined);

export const inf = Infinity;
const context = { checkpoint() {} };

/** Adding zero turns -0 into 0. */
const plain = (values) => Array.from(values, (value) => value + 0);

/** Applies one rule alone, to the first row or column where it takes one. Rows read [lower, coefficients, upper]. */
export function apply(rule, { rows = [], ...rest }) {
  const problem = createProblem({
    ...rest,
    ...(rows.length > 0 && { A: rows.map((row) => row[1]) }),
    rowLower: rows.map((row) => row[0]),
    rowUpper: rows.map((row) => row[2]),
  });
  const reduction = reduceWith(problem, context, (work) => {
    for (let i = 0; i < rows.length; i++) measureRow(work, i);
    rule(work, 0);
    return true;
  });
  const { A, cost, offset, rowLower, rowUpper, colLower, colUpper } = reduction.problem;
  return {
    shape: [A.rows, A.columns],
    values: plain(A.values),
    cost: plain(cost),
    offset,
    rows: plain(rowLower).map((lower, i) => [lower, rowUpper[i] + 0]),
    columns: plain(colLower).map((lower, j) => [lower, colUpper[j] + 0]),
    point(x, duals) {
      const point = reduction.restorePoint({ x: Float64Array.from(x), duals: Float64Array.from(duals) });
      return { x: plain(point.x), duals: plain(point.duals) };
    },
    farkas: (y) => plain(reduction.restoreFarkas(Float64Array.from(y))),
    ray: (d) => plain(reduction.restoreRay(Float64Array.from(d))),
  };
}
