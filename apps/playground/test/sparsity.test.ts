import { readProblem } from "mehrotra";
import { expect, test } from "vitest";
import { gridFlow } from "../src/examples/grid-flow.js";
import { Picture } from "../src/worker/picture.js";
import { sparsity } from "../src/worker/sparsity.js";

/** The pattern of the Cholesky factor of AAᵀ, by elimination on sets: each column's rows, diagonal included. */
function eliminate({ rows, columns, colStart, rowIndex }) {
  const factor = Array.from({ length: rows }, (_, j) => new Set([j]));
  const join = (clique) => {
    for (const i of clique) for (const j of clique) if (i > j) factor[j].add(i);
  };
  for (let j = 0; j < columns; j++) join(rowIndex.subarray(colStart[j], colStart[j + 1]));
  for (const column of factor) join([...column]);
  return factor;
}

test.each([6, 18])("the factor of a grid of side %i is drawn as plain elimination gives it", (side) => {
  const { problem } = readProblem(gridFlow(side));
  const expected = new Picture(side * side, side * side);
  const factor = eliminate(problem.A);
  for (const [j, column] of factor.entries()) for (const i of column) expected.mark(i, j);
  const { natural, ordered } = sparsity(problem);
  expect(natural.factor).toEqual(expected.stripes());
  expect(natural.nonzeros).toBe(factor.reduce((sum, column) => sum + column.size, 0));
  expect(ordered.nonzeros).toBeLessThan(natural.nonzeros);
});

test("a small ordered factor is drawn with one cell for each of its nonzeros", () => {
  const { factor, nonzeros } = sparsity(readProblem(gridFlow(6)).problem).ordered;
  expect(factor.reduce((sum, { left, right }) => sum + right - left, 0)).toBe(nonzeros);
});
