import { describe, expect, test } from "vitest";
import { ParallelLines } from "../src/parallel-lines.js";
import { doubletonEquation } from "../src/rules/doubleton-equation.js";
import { duplicateRows as sweep } from "../src/rules/duplicate-row.js";
import { emptyRow } from "../src/rules/empty-row.js";
import { forcingRow } from "../src/rules/forcing-row.js";
import { redundantRow } from "../src/rules/redundant-row.js";
import { singletonRow } from "../src/rules/singleton-row.js";
import { apply, inf } from "./apply-rule.js";

const duplicateRows = (work) => sweep(work, new ParallelLines(work, work.rows, work.columns));

// Every expected value follows from the optimality conditions of the original problem.

describe("empty row", () => {
  test("goes where zero satisfies it, rounding error or not", () => {
    const residue = 0.1 + 0.2 - 0.3;
    expect(apply(emptyRow, { cost: [1], rows: [[residue, [0], residue]] }).shape).toEqual([0, 1]);
  });
  test("stays where it is a contradiction", () => {
    expect(apply(emptyRow, { cost: [1], rows: [[1e-6, [0], inf]] }).shape).toEqual([1, 1]);
  });
});

describe("singleton row", () => {
  test("becomes a bound, and takes the reduced cost that leans on it", () => {
    const reduced = apply(singletonRow, { cost: [3], rows: [[-inf, [-2], -4]] });
    expect(reduced.columns).toEqual([[2, inf]]);
    expect(reduced.point([2], [])).toEqual({ x: [2], duals: [-1.5] });
  });
  test("leaves the reduced cost on the column's own bound", () => {
    expect(apply(singletonRow, { cost: [3], rows: [[-inf, [2], 4]] }).point([0], []).duals).toEqual([0]);
  });
  test("joins a Farkas certificate that uses its bound", () => {
    const reduced = apply(singletonRow, {
      cost: [5, 7],
      colUpper: [inf, 1],
      rows: [
        [-inf, [2, 0], 2],
        [3, [1, 1], inf],
      ],
    });
    expect(reduced.farkas([1])).toEqual([-0.5, 1]);
  });
  test("never crosses bounds", () => {
    expect(apply(singletonRow, { cost: [1], colUpper: 1, rows: [[2, [1], inf]] }).shape).toEqual([1, 1]);
    expect(apply(singletonRow, { cost: [1], colUpper: 0.3, rows: [[0.1 + 0.2, [1], inf]] }).columns).toEqual([
      [0.3, 0.3],
    ]);
  });
});

describe("redundant row", () => {
  test("loses the sides that the bounds imply", () => {
    const within = (lower, upper) =>
      apply(redundantRow, { cost: [1, 1], colUpper: 1, rows: [[lower, [1, -2], upper]] });
    expect(within(-2, 1).rows).toEqual([]);
    expect(within(-2, 0.5).rows).toEqual([[-inf, 0.5]]);
    expect(within(-1, 1).rows).toEqual([[-1, inf]]);
  });
  test("stays where only a tiny coefficient can violate it", () => {
    expect(apply(redundantRow, { cost: [1, -1], colUpper: [1, inf], rows: [[-inf, [1, 1e-15], 1]] }).values).toEqual([
      1, 1e-15,
    ]);
  });
});

describe("forcing row", () => {
  test("fixes its columns, with a multiplier that rights every reduced cost", () => {
    const reduced = apply(forcingRow, { cost: [-1, 6], colUpper: [inf, 2], rows: [[-inf, [1, -2], -4]] });
    expect(reduced).toMatchObject({ shape: [0, 0], offset: 12 });
    expect(reduced.point([], [])).toEqual({ x: [0, 2], duals: [-3] });
  });
  test("stays where it cannot be met, however large its other side", () => {
    expect(apply(forcingRow, { cost: [1, 1], colUpper: 1e12, rows: [[-1e12, [1, 1], -1e-3]] }).shape).toEqual([1, 2]);
  });
});

describe("duplicate rows", () => {
  const rows = [
    [0, [2, 4], 12],
    [-inf, [-1, -2], -1],
  ];
  test("merge, and the multiplier returns to the row whose bound binds", () => {
    const reduced = apply(duplicateRows, { cost: [1, 3], rows });
    expect(reduced.rows).toEqual([[2, 12]]);
    expect(reduced.point([1, 0], [0.5]).duals).toEqual([0, -1]);
    expect(apply(duplicateRows, { cost: [-1, 3], rows }).point([6, 0], [-0.5]).duals).toEqual([-0.5, 0]);
  });
  test("are found through rounding, but not where they differ or contradict", () => {
    const shape = (second) => apply(duplicateRows, { cost: [1, 1], rows: [[1, [0.1, 0.7], 1], second] }).shape;
    expect(shape([3, [0.3, 2.1], 3])).toEqual([1, 2]);
    expect(shape([3, [0.3, 2.1 + 1e-10], 3])).toEqual([2, 2]);
    expect(shape([4, [0.3, 2.1], 4])).toEqual([2, 2]);
  });
});

describe("doubleton equation", () => {
  test("passes on the bounds of the column that goes, and takes their multiplier back", () => {
    const reduced = apply(doubletonEquation, {
      cost: [-3, 1],
      rows: [
        [4, [2, 1], 4],
        [-inf, [1, 0], 9],
      ],
    });
    expect(reduced).toMatchObject({ columns: [[0, 2]], cost: [-5], offset: 4 });
    expect(reduced.point([2], [0])).toEqual({ x: [2, 0], duals: [-1.5, 0] });
  });
  test("is left alone where it would cancel a coefficient into noise, or both columns are quadratic", () => {
    const rows = [
      [1, [1, 1], 1],
      [1, [1, 1 + 1e-11], 1],
    ];
    expect(apply(doubletonEquation, { cost: [1, 2], rows }).shape).toEqual([2, 2]);
    expect(
      apply(doubletonEquation, {
        cost: [1, 2],
        Q: [
          [1, 0],
          [0, 1],
        ],
        rows: [rows[0]],
      }).shape,
    ).toEqual([1, 2]);
  });
});
