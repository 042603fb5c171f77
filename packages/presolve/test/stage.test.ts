import { createProblem } from "@mehrotra/core";
import { presolve } from "@mehrotra/presolve";
import { expect, test } from "vitest";

const context = { checkpoint() {} };

/** x[0] = 1 and x[k] = x[k-1], and one row that holds them all. */
function chain(n) {
  const triplets = [];
  for (let k = 0; k < n; k++) triplets.push([k, k, 1], [n, k, 1], ...(k > 0 ? [[k, k - 1, -1]] : []));
  const rhs = Array.from({ length: n + 1 }, (_, i) => (i === 0 ? 1 : i === n ? n : 0));
  return createProblem({
    cost: Array(n).fill(2),
    A: { rows: n + 1, columns: n, triplets },
    rowLower: rhs,
    rowUpper: rhs,
  });
}

test("follows a long chain of consequences to its end, within its budget of work", () => {
  const reduction = presolve().apply(chain(20_000), context);
  expect(reduction.problem).toMatchObject({ offset: 40_000, A: { rows: 0, columns: 0 } });
  const { x } = reduction.restorePoint({ x: new Float64Array(0), duals: new Float64Array(0) });
  expect(x.every((value) => value === 1)).toBe(true);
});

test("lets the time limit through", () => {
  let calls = 0;
  const checkpoint = () => {
    if (++calls === 2) throw new Error("time is up");
  };
  expect(() => presolve().apply(chain(20_000), { checkpoint })).toThrow("time is up");
});

test("leaves its input alone", () => {
  const problem = chain(9);
  presolve().apply(problem, context);
  expect(problem).toEqual(chain(9));
});

test("answers undefined where no rule applies", () => {
  const problem = createProblem({
    cost: [-1, -1],
    A: [
      [1, 2],
      [3, 1],
    ],
    rowUpper: [4, 6],
  });
  expect(presolve().apply(problem, context)).toBeUndefined();
});

test("merges every column into one that a dense row holds too, within its budget of work", () => {
  const n = 20_000;
  const triplets = [];
  for (let k = 1; k < n; k++) triplets.push([k, 0, 1], [k, k, -1], [0, k, 1]);
  const rhs = Array.from({ length: n }, (_, i) => (i === 0 ? 3 * (n - 1) : 0));
  const problem = createProblem({
    cost: Array(n).fill(1),
    A: { rows: n, columns: n, triplets },
    rowLower: rhs,
    rowUpper: rhs,
  });
  expect(presolve().apply(problem, context).problem).toMatchObject({ offset: 3 * n, A: { rows: 0, columns: 0 } });
});

test("answers undefined where a reduction would overflow", () => {
  const problem = createProblem({
    cost: [2, -1],
    A: [[4, 1]],
    rowUpper: 1,
    colLower: [-Number.MAX_VALUE, 0],
    colUpper: [0, 2],
  });
  expect(presolve().apply(problem, context)).toBeUndefined();
});

test("leaves the members of a cone free, and follows them to their new places", () => {
  // Column 0 is fixed, a row of its own holds member 2, and member 3 is in no row.
  const problem = createProblem({
    cost: [1, 1, 0, 0],
    A: [[0, 0, 1, 0]],
    rowLower: 3,
    rowUpper: 3,
    colLower: [5, -Infinity, -Infinity, -Infinity],
    colUpper: [5, Infinity, Infinity, Infinity],
    cones: [{ kind: "second-order", members: [1, 2, 3] }],
  });
  const { A, cones, colLower, offset } = presolve().apply(problem, context).problem;
  expect([A.rows, A.columns, offset]).toEqual([1, 3, 5]);
  expect([...cones[0].members]).toEqual([0, 1, 2]);
  expect([...colLower]).toEqual([-Infinity, -Infinity, -Infinity]);
});
