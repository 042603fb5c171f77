import { createProblem, planBackend, prepare, solve } from "mehrotra";
import { expect, it } from "vitest";
import { errorWith } from "../../core/test/problems.js";

const size = { rows: 1, columns: 2 };

it.each([
  [{ A: { ...size, triplets: undefined } }, /triplets must be a list .* undefined/],
  [{ A: { ...size, triplets: [["0", 1, 1]] } }, /row "0", column 1/],
  [{ A: { ...size, colStart: [0, 0.5, 2], rowIndex: [0, 0], values: [1, 1] } }, /colStart .* column 0/],
  [{ A: [[1, null]] }, /A has null at row 0, column 1/],
  [{ cost: [1n, 2n] }, /cost\[0\] must be a number, but is 1n/],
  [{ cost: [1, Object.create(null)] }, /cost\[1\] must be a number, but is an object/],
  [{ colNames: "xy" }, /colNames must be an array of strings/],
  [{ rowNames: null }, /rowNames must be an array of strings/],
  [{ colNames: ["x", undefined] }, /colNames\[1\] must be a string/],
  [{ integer: true }, /integer must be an array of flags/],
  [{ integer: ["0", "0"] }, /integer\[0\] must be a boolean or a number/],
])("names the field with wrong type %#", (fields, message) => {
  expect(() => createProblem({ cost: [1, 1], A: [[1, 1]], ...fields } as never)).toThrow(
    errorWith("invalid-problem", message),
  );
});

it("tells how to give a model to planBackend", () => {
  expect(() => planBackend({ variables: ["x"] } as never)).toThrow(errorWith("invalid-problem", /compileModel/));
});

it("lists the default stack's options for a misspelt one, and ignores none", () => {
  const problem = createProblem({ cost: [1] });
  expect(() => solve(problem, { presolv: false } as never)).toThrow(errorWith("invalid-option", /kkt, presolve/));
  expect(() => prepare(problem).solve({ presolve: false } as never)).toThrow(errorWith("invalid-option", /Unknown/));
  expect(() => planBackend(problem, { quik: true } as never)).toThrow(errorWith("invalid-option", /quick/));
});
