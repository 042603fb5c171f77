import { describe, expect, test } from "vitest";
import { ParallelLines } from "../src/parallel-lines.js";
import { dominatedColumn } from "../src/rules/dominated-column.js";
import { emptyColumn } from "../src/rules/empty-column.js";
import { fixedColumn } from "../src/rules/fixed-column.js";
import { impliedFreeColumns } from "../src/rules/implied-free-column.js";
import { parallelColumns as pairUp } from "../src/rules/parallel-column.js";
import { DualBounds, pricedOutColumns as priceOut } from "../src/rules/priced-out-column.js";
import { apply, inf } from "./apply-rule.js";

const parallelColumns = (work) => pairUp(work, new ParallelLines(work, work.columns, work.rows));
const pricedOutColumns = (work) => priceOut(work, new DualBounds(work.rows.count));

// Every expected value follows from the optimality conditions of the original problem.

describe("fixed column", () => {
  test("moves into the row bounds, the costs and the offset", () => {
    const Q = [
      [2, 1],
      [1, 2],
    ];
    const reduced = apply(fixedColumn, {
      cost: [1, -7],
      Q,
      colLower: [3, 0],
      colUpper: [3, inf],
      rows: [[-inf, [2, 1], 7]],
    });
    expect(reduced).toMatchObject({ rows: [[-inf, 1]], cost: [-4], offset: 12 });
    expect(reduced.point([1], [-2])).toEqual({ x: [3, 1], duals: [-2] });
    expect(reduced.ray([1])).toEqual([0, 1]);
  });
});

describe("empty column", () => {
  test("goes to its best bound, or to the bottom of its parabola", () => {
    expect(apply(emptyColumn, { cost: [-2], colUpper: 5 }).point([], []).x).toEqual([5]);
    expect(apply(emptyColumn, { cost: [-2], colUpper: 5, Q: [[4]] }).point([], []).x).toEqual([0.5]);
  });
  test("stays where it is unbounded or tied to another by Q", () => {
    expect(apply(emptyColumn, { cost: [-2] }).shape).toEqual([0, 1]);
    expect(
      apply(emptyColumn, {
        cost: [1, -9],
        Q: [
          [1, -1],
          [-1, 2],
        ],
      }).shape,
    ).toEqual([0, 2]);
  });
});

describe("dominated column", () => {
  test("goes to the bound that its cost and rows prefer", () => {
    const reduced = apply(dominatedColumn, { cost: [1, -1], colLower: [2, 0], rows: [[-inf, [1, 1], 5]] });
    expect(reduced.point([3], [-1])).toEqual({ x: [2, 3], duals: [-1] });
  });
  test("takes its rows along where it costs nothing and has no end", () => {
    const reduced = apply(dominatedColumn, {
      cost: [0, 1],
      rows: [
        [4, [2, -1], inf],
        [-inf, [-1, 1], 1],
      ],
    });
    expect(reduced.shape).toEqual([0, 1]);
    expect(reduced.point([2], []).x).toEqual([3, 2]);
    expect(reduced.ray([1])).toEqual([1, 1]);
  });
  test("stays where it is unbounded", () => {
    expect(apply(dominatedColumn, { cost: [-1, 0], rows: [[1, [1, 1], inf]] }).shape).toEqual([1, 2]);
  });
});

describe("priced-out column", () => {
  const problem = {
    cost: [1, 1, 3],
    rows: [
      [2, [1, 0, 1], 2],
      [3, [0, 1, 1], 3],
    ],
  };
  test("goes where singletons do its work for less", () => {
    expect(apply(pricedOutColumns, problem).point([2, 3], [1, 1])).toEqual({ x: [2, 3, 0], duals: [1, 1] });
  });
  test("stays where a singleton is limited, or Q makes its cost misleading", () => {
    expect(apply(pricedOutColumns, { ...problem, colUpper: [1, inf, inf] }).shape).toEqual([2, 3]);
    expect(
      apply(pricedOutColumns, {
        ...problem,
        Q: [
          [9, 0, 0],
          [0, 0, 0],
          [0, 0, 0],
        ],
      }).shape,
    ).toEqual([2, 3]);
  });
});

describe("parallel columns", () => {
  test("join the halves of a split free variable", () => {
    const reduced = apply(parallelColumns, { cost: [2, -2], rows: [[-3, [1, -1], inf]] });
    expect(reduced.columns).toEqual([[-inf, inf]]);
    expect(reduced.point([-3], [2])).toEqual({ x: [0, 3], duals: [2] });
    expect(reduced.ray([1])).toEqual([1, 0]);
  });
  test("share their sum out within both boxes", () => {
    const reduced = apply(parallelColumns, { cost: [2, 1], colLower: 1, colUpper: [2, 5], rows: [[8, [2, 1], 8]] });
    expect(reduced.columns).toEqual([[1.5, 4.5]]);
    expect(reduced.point([4], [1]).x).toEqual([2, 4]);
  });
  test("lose the dearer only where the cheaper is unlimited", () => {
    const problem = { cost: [3, 1], rows: [[4, [2, 1], 4]] };
    expect(apply(parallelColumns, problem).point([4], [1]).x).toEqual([0, 4]);
    expect(apply(parallelColumns, { ...problem, colUpper: 3 }).shape).toEqual([1, 2]);
  });
});

describe("implied-free column", () => {
  test("a singleton takes its row along, at the side that its cost asks for", () => {
    const reduced = apply(impliedFreeColumns, { cost: [4, 3], colUpper: [inf, 1], rows: [[6, [2, 1], 10]] });
    expect(reduced).toMatchObject({ shape: [0, 1], cost: [1], offset: 12 });
    expect(reduced.point([0], [])).toEqual({ x: [3, 0], duals: [2] });
  });
  test("stays where its bound can bind", () => {
    expect(
      apply(impliedFreeColumns, { cost: [4, 3], colUpper: [inf, 5], colLower: [1, 0], rows: [[6, [2, 1], 6]] }).shape,
    ).toEqual([1, 2]);
  });
  test("a longer one is substituted into its other rows", () => {
    const rows = [
      [1, [1, -1, -1], 1],
      [-inf, [2, 1, 0], 8],
    ];
    const reduced = apply(impliedFreeColumns, { cost: [-1, 0, 0], colUpper: [inf, 9, 9], rows });
    expect(reduced).toMatchObject({ values: [3, 2], rows: [[-inf, 6]], cost: [-1, -1], offset: -1 });
    expect(reduced.point([0, 3], [-0.5])).toEqual({ x: [4, 0, 3], duals: [0, -0.5] });
  });
  test("the only inequality that stops a gainful move counts as an equation", () => {
    const rows = [
      [-inf, [1, -1, -1], 1],
      [-8, [1, -3, 0], inf],
    ];
    const reduced = apply(impliedFreeColumns, { cost: [-2, 1, 3], colUpper: [inf, 4, 4], rows });
    expect(reduced).toMatchObject({ rows: [[-9, inf]], cost: [-1, 1], offset: -2 });
    expect(reduced.point([4, 0], [0])).toEqual({ x: [5, 4, 0], duals: [-2, 0] });
    const twoObstacles = [rows[0], [-inf, [1, -3, 0], 2]];
    expect(apply(impliedFreeColumns, { cost: [-2, 1, 3], colUpper: [inf, 4, 4], rows: twoObstacles }).shape).toEqual([
      2, 3,
    ]);
  });
});
