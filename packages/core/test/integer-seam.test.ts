import { createProblem, createSolver, type Extension } from "@mehrotra/core";
import { expect, it } from "vitest";
import { fakeBackend } from "./fake-backend.js";
import { errorWith } from "./problems.js";

const problem = createProblem({ sense: "maximize", cost: [1], A: [[2]], rowUpper: 7, integer: [true] });

const roundingDown: Extension = {
  name: "rounding down",
  solveIntegers(given, options, continuous) {
    const x = continuous.prepare(given).solve().x.map(Math.floor);
    return continuous.solve({ ...given, colLower: x, colUpper: x }, options, { x, duals: Float64Array.of(0) });
  },
};
const solver = createSolver({ kkt: fakeBackend(), extensions: [roundingDown] });

it("hands integer columns to the extension, whose right guess needs no iteration", () => {
  expect(solver.solve(problem)).toMatchObject({ status: "optimal", objective: 3, iterations: 0 });
  expect(solver.prepare(problem).solve({ warmStart: false }).objective).toBe(3);
  expect(solver.solve(problem, { relaxIntegers: true }).objective).toBeCloseTo(3.5, 6);
});

it("solves as usual past a wrong guess", () => {
  const guess = { x: Float64Array.of(9), duals: Float64Array.of(0) };
  const wrong: Extension = {
    name: "wrong",
    solveIntegers: (given, options, rest) => rest.solve(given, options, guess),
  };
  expect(createSolver({ kkt: fakeBackend(), extensions: [wrong] }).solve(problem).objective).toBeCloseTo(3.5, 6);
});

it("checks the options first", () => {
  expect(() => solver.solve(problem, { timeLimit: -1 })).toThrow(errorWith("invalid-option", /timeLimit/));
});

it("names the package where no extension takes integers", () => {
  const bare = createSolver({ kkt: fakeBackend() });
  expect(() => bare.solve(problem)).toThrow(errorWith("integer-variables", /@mehrotra\/integer/));
  expect(() => bare.prepare(problem).solve()).toThrow(errorWith("integer-variables", /@mehrotra\/integer/));
});
