import { createProblem } from "@mehrotra/core";
import { measureRow } from "../src/activities.js";
import { compact } from "../src/compact.js";
import { reductionTo } from "../src/postsolve.js";
import { Workspace } from "../src/workspace.js";

export const inf = Infinity;
export const context = { checkpoint() {} };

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
  const work = new Workspace(problem, context);
  for (let i = 0; i < rows.length; i++) measureRow(work, i);
  rule(work, 0);
  const kept = [work.rows.survivors(), work.columns.survivors()];
  const reduction = reductionTo(compact(work, ...kept), work, ...kept);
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
