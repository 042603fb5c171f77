import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { createProblem, createSolver, validateProblem, verify } from "../src/index.js";
import { fakeBackend } from "./fake-backend.js";

const base = { cost: [1, 1, 1], A: [[1, 0, 0]], rowUpper: 4, rowNames: ["risk"], colNames: ["t", "x", "y"] };
const disc = { row: 0, first: [1, 2], second: [1, 2], values: [1, 1] };
const cone = { kind: "second-order", members: [0, 1, 2], name: "norm" };
const fault = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

test("products are ordered and summed, and a matrix gives the same", () => {
  const expected = [
    { row: 0, first: Int32Array.of(0, 0, 2), second: Int32Array.of(0, 2, 2), values: Float64Array.of(2, 6, 5) },
  ];
  const products = { row: 0, first: [2, 2, 1, 0, 0, 1], second: [2, 0, 1, 2, 0, 1], values: [5, 4, 1, 2, 2, -1] };
  const matrix = [
    [2, 0, 3],
    [0, 0, 0],
    [3, 0, 5],
  ];
  for (const input of [products, { row: 0, matrix }, { row: 0, matrix: new Matrix(matrix) }]) {
    expect(createProblem({ ...base, quadraticRows: [input] }).quadraticRows).toEqual(expected);
  }
});

test("what is empty is left out, and a problem is its own input", () => {
  const empty = createProblem({ ...base, cones: [], quadraticRows: [{ ...disc, values: [0, 0] }] });
  expect(Object.keys(empty)).toEqual(Object.keys(createProblem(base)));
  const problem = createProblem({ ...base, cones: [cone], quadraticRows: [disc] });
  expect(problem.cones).toEqual([{ ...cone, members: Int32Array.of(0, 1, 2) }]);
  expect(createProblem(problem)).toEqual(problem);
  expect(createProblem(problem).cones[0].members).not.toBe(problem.cones[0].members);
});

test.each([
  [{ cones: cone }, /cones must be an array/],
  [{ cones: [{ ...cone, kind: "exponential" }] }, /cone 0 \("norm"\) has the kind "exponential"/],
  [{ cones: [{ ...cone, members: [0, 1.5] }] }, /cones\[0\].members\[1\].*1.5/],
  [{ cones: [{ ...cone, members: [0, 3] }] }, /member 3, but there are 3 columns/],
  [{ cones: [cone, { ...cone, members: [0, 1, 1] }] }, /cone 1 .* column 1 \("x"\) twice/],
  [{ cones: [{ kind: "rotated", members: [0] }] }, /too few members/],
  [{ cones: [{ ...cone, type: "rotated" }] }, /Unknown field "type"/],
  [{ quadraticRows: [{ ...disc, row: 1 }] }, /row 1, but A has 1 rows/],
  [{ quadraticRows: [disc, disc] }, /two entries for row 0 \("risk"\)/],
  [{ quadraticRows: [{ ...disc, values: [1] }] }, /same length/],
  [{ quadraticRows: [{ ...disc, values: [1, NaN] }] }, /NaN for column 2 \("y"\) times/],
  [{ quadraticRows: [{ ...disc, second: [1, 7] }] }, /column 7, but the problem has 3/],
  [{ quadraticRows: [{ row: 0, matrix: [[1]] }] }, /must be 3 × 3/],
  [{ quadraticRows: [{ row: 0, matrix: { rows: 3, columns: 3, triplets: [[0, 1, 1]] } }] }, /not symmetric/],
  [{ quadraticRows: [null] }, /Expected an object/],
])("%j is refused", (fields, message) => {
  expect(() => createProblem({ ...base, ...fields })).toThrow(fault("invalid-problem", message));
});

test("a problem built by hand is held to the stored form", () => {
  const check = (fields) => () => validateProblem({ ...createProblem(base), ...fields });
  const products = (first, second) => ({
    quadraticRows: [
      { row: 0, first: new Int32Array(first), second: new Int32Array(second), values: new Float64Array(first).fill(1) },
    ],
  });
  expect(check(products([2, 0], [2, 1]))).not.toThrow();
  expect(check(products([1, 0, 1], [2, 0, 2]))).toThrow(/"x"\) times column 2 \("y"\) twice/);
  expect(check(products([2], [1]))).toThrow(/first may not exceed second/);
  expect(check({ cones: [] })).toThrow(/absent, or an array that is not empty/);
  expect(check({ cones: [cone] })).toThrow(/Int32Array/);
});

test.each([{ cones: [cone] }, { quadraticRows: [disc] }])("without the extension, %j is refused", (fields) => {
  const problem = createProblem({ ...base, ...fields });
  const integers = { name: "integers", solveIntegers: () => expect.unreachable() };
  const solver = createSolver({ kkt: fakeBackend(), extensions: [integers] });
  const refusal = fault("unsupported", /cones\(\) from @mehrotra\/cones/);
  expect(() => solver.solve(problem)).toThrow(refusal);
  expect(() => solver.solve({ ...problem, integer: Uint8Array.of(1, 0, 0) })).toThrow(refusal);
  expect(() => solver.prepare(problem).solve()).toThrow(refusal);
  expect(() => verify(problem, { status: "optimal", x: [0, 0, 0], duals: [0] })).toThrow(refusal);
});

test("a prepared problem has copies of its own", () => {
  const problem = createProblem({ ...base, cones: [cone], quadraticRows: [disc] });
  const original = structuredClone(problem);
  const prepared = createSolver({ kkt: fakeBackend() }).prepare(problem);
  problem.cones[0].members.reverse();
  problem.quadraticRows[0].values.fill(9);
  expect(prepared.problem).toEqual(original);
});
