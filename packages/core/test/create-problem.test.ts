import { createProblem, validateProblem } from "@mehrotra/core";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { toRows } from "./fake-backend.js";
import { errorWith, factory } from "./problems.js";

const rows = [
  [1, 0, 2],
  [0, 3, 4],
];

describe("matrices", () => {
  it.each([
    ["dense rows", rows],
    ["an ml-matrix Matrix", new Matrix(rows)],
    ["unsorted columns", { rows: 2, columns: 3, colStart: [0, 1, 2, 4], rowIndex: [0, 1, 1, 0], values: [1, 3, 4, 2] }],
    [
      "triplets with repeats",
      {
        rows: 2,
        columns: 3,
        triplets: [
          [1, 2, 4],
          [0, 0, 0.25],
          [1, 1, 3],
          [0, 2, 2],
          [0, 0, 0.75],
        ],
      },
    ],
  ])("reads %s", (_, A) => {
    const matrix = createProblem({ cost: [0, 0, 0], A }).A;
    expect([...matrix.colStart]).toEqual([0, 1, 2, 4]);
    expect([...matrix.rowIndex]).toEqual([0, 1, 0, 1]);
    expect([...matrix.values]).toEqual([1, 3, 2, 4]);
  });

  it.each([
    [
      "upper",
      [
        [2, 1],
        [0, 3],
      ],
    ],
    [
      "lower",
      [
        [2, 0],
        [1, 3],
      ],
    ],
    [
      "lower",
      [
        [2, 1],
        [1, 3],
      ],
    ],
  ] as const)("mirrors the %s triangle of Q", (triangle, Q) => {
    const problem = createProblem({ cost: [0, 0], Q, triangle });
    expect(problem.Q && toRows(problem.Q)).toEqual([
      [2, 1],
      [1, 3],
    ]);
  });

  it("takes a Q that is symmetric to rounding", () => {
    expect(
      createProblem({
        cost: [0, 0],
        Q: [
          [1, 0.1 + 0.2],
          [0.3, 1],
        ],
      }).Q?.values,
    ).toHaveLength(4);
  });
});

it("defaults to a minimisation over non-negative columns and free rows", () => {
  const { sense, offset, rowLower, rowUpper, colLower, colUpper } = createProblem({ cost: [1], A: [[1]] });
  expect([sense, offset, ...rowLower, ...rowUpper, ...colLower, ...colUpper]).toEqual([
    "minimize",
    0,
    -Infinity,
    Infinity,
    0,
    Infinity,
  ]);
});

it("shares no array with its input", () => {
  const cost = Float64Array.of(1, 2);
  const problem = createProblem({ cost, colUpper: cost });
  cost[0] = 9;
  expect([...problem.cost, ...problem.colUpper]).toEqual([1, 2, 1, 2]);
});

it.each([
  [{ cost: [1, Number.NaN], colNames: ["a", "b"] }, /cost of column 1 \("b"\) is NaN/],
  [{ cost: [1, null] }, /cost\[1\] must be a number/],
  [{ cost: [1], A: [[1], [Infinity]], rowNames: ["r", "s"] }, /Infinity at row 1 \("s"\), column 0/],
  [{ cost: [1, 1], A: [[1, 2], [3]] }, /row 1 has 1 entries/],
  [{ cost: [1], A: [["2"]] }, /string value at row 0, column 0/],
  [{ cost: [1], A: [[1, 2]] }, /A has 2 columns, but cost has 1/],
  [{ cost: [1], A: { rows: 1, columns: 1, triplets: [[0, 5, 1]] } }, /entry at row 0, column 5/],
  [{ cost: [1], A: { rows: 1, columns: 1, colStart: [0, 2], rowIndex: [0], values: [1] } }, /colStart/],
  [{ cost: [1], A: [[1]], rowUpper: [1, 2] }, /rowUpper has 2 entries, but the problem has 1 rows/],
  [{ cost: [1], A: [[1]], rowLower: Number.NaN }, /lower bound of row 0 is NaN/],
  [{ cost: [1], colUpper: -Infinity }, /upper bound of column 0 is -Infinity/],
  [{ cost: [1], sense: "max" }, /sense must be/],
  [{ cost: [1], upper: [1] }, /Unknown field "upper"/],
  [
    {
      cost: [1, 1],
      Q: [
        [1, 1],
        [0, 1],
      ],
    },
    /not symmetric.*column 0 and column 1.*triangle/,
  ],
  [{ cost: [1, 1], Q: [[1]] }, /Q must be 2 × 2/],
])("names the fault in %j", (input, message) => {
  expect(() => createProblem(input as never)).toThrow(errorWith("invalid-problem", message));
});

it("refuses a hand-made problem whose rows are out of order", () => {
  const problem = factory();
  problem.A.rowIndex.set([2, 0]);
  expect(() => validateProblem(problem)).toThrow(errorWith("invalid-problem", /out of order.*"doors"/));
});
