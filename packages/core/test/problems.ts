import { createProblem } from "@mehrotra/core";
import { expect } from "vitest";

/** Rows 2 and 3 bind at (2, 6): the optimum is 36, and the duals solve 3 = 3 y₃, 5 = 2 y₂ + 2 y₃. */
export const factory = () =>
  createProblem({
    sense: "maximize",
    cost: [3, 5],
    A: [
      [1, 0],
      [0, 2],
      [3, 2],
    ],
    rowUpper: [4, 12, 18],
    rowNames: ["cutting", "gluing", "packing"],
    colNames: ["doors", "windows"],
  });

export function expectNear(actual: ArrayLike<number> | undefined, expected: readonly number[], digits = 6) {
  expect(Array.from(actual ?? [])).toEqual(expected.map((value) => expect.closeTo(value, digits)));
}

export const errorWith = (code: string, message: RegExp) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });
