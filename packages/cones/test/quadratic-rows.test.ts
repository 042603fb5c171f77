import { createProblem, readProblem, solve, verify } from "mehrotra";
import { expect, it } from "vitest";
import { seeded } from "./planted.js";

const read = (objective, rows, bounds = "") =>
  readProblem(`${objective}\nSubject To\n ${rows}\nBounds\n ${bounds}\nEnd\n`).problem;

// Each dual is the slope of the optimum in the bound, worked out by hand.
it.each([
  ["Maximize x + y", "c: [ x^2 + 2 y^2 ] <= 6", "", 3, 0.25],
  ["Maximize x + y", "c: [ - x^2 - y^2 ] >= -2", "", 2, -0.5],
  ["Maximize x + y", "c: [ x^2 + y^2 ] <= 2e-20", "", 2e-10, 5e9],
  ["Maximize x + y", "c: [ x^2 + y^2 ] <= 2e18", "", 2e9, 5e-10],
  ["Maximize x + y", "c: [ x^2 + 2 x * y + y^2 ] <= 4", "", 2, 0.25],
  ["Minimize y - 2 x", "c: - y + [ x^2 ] <= 3", "y free", -4, -1],
  ["Minimize -6 x - 8 y + [ 2 x^2 + 2 y^2 ] / 2", "c: [ x^2 + y^2 ] <= 1", "", -9, -4],
  ["Minimize t", "c: [ x^2 + y^2 - t^2 ] <= 0\n d: 3 x + 4 y = 25", "", 5, -0.1],
  ["Maximize t", "c: [ x^2 - t^2 ] <= -16", "x = 3\n -inf <= t <= 0", -5, 0.1],
  ["Minimize t", "c: -6 x + [ x^2 - t^2 ] <= -25", "", 4, -0.125],
  ["Minimize x + 4 y", "c: [ x * y ] >= 9", "", 12, 2 / 3],
])("%s, with %s", (objective, rows, bounds, optimum, dual) => {
  const problem = read(objective, rows, bounds);
  const solution = solve(problem);
  const bound = Number.isFinite(problem.rowUpper[0]) ? problem.rowUpper[0] : problem.rowLower[0];
  expect(solution.objective / optimum).toBeCloseTo(1, 7);
  expect(solution.duals[0] / dual).toBeCloseTo(1, 5);
  expect((solution.rowActivity[0] - bound) / (bound || 1)).toBeCloseTo(0, 6);
  expect(verify(problem, solution).valid).toBe(true);
  expect(verify(problem, { ...solution, objective: undefined, x: solution.x.map((value) => 1.01 * value) }).valid).toBe(
    false,
  );
});

it.each([
  ["ring: [ x^2 + y^2 ] >= 4", "", /row 0 \("ring"\) is not convex: under a lower bound/],
  ["saddle: [ x^2 + 3 x * y + y^2 ] <= 1", "", /"saddle"/],
  ["circle: [ x^2 + y^2 ] = 1", "", /"circle".*both sides/],
  ["outside: [ x^2 - y^2 ] <= 1", "", /"outside"/],
  ["double: [ x^2 - y^2 ] <= 0", "y free", /"double".*the sign of column 1 \("y"\)/],
])("refuses %s", (row, bounds, message) => {
  const refusal = expect.objectContaining({ code: "non-convex", message: expect.stringMatching(message) });
  expect(() => solve(read("Minimize x + y", row, bounds))).toThrow(refusal);
});

it.each([
  ["c: [ x^2 + y^2 ] <= 4\n d: x + y >= 3\n e: x <= 9", ["c", "d"]],
  ["c: [ x^2 - y^2 ] <= 0\n d: x - y >= 1\n e: x <= 9", ["c", "d", "y"]],
])("names the conflict in %s", (rows, names) => {
  const problem = read("Minimize x + y", rows);
  const solution = solve(problem);
  expect(solution.conflict.map(({ name }) => name).sort()).toEqual(names);
  expect(verify(problem, solution).valid).toBe(true);
  expect(verify(problem, { ...solution, certificate: solution.certificate.with(1, 0) }).valid).toBe(false);
});

it("tells a singular row from one that is nearly so", () => {
  const along = (square) => solve(read("Maximize x", `c: [ x^2 - 2 x * y + ${square} y^2 ] <= 1`));
  expect(along(1).status).toBe("unbounded");
  expect(along(1.00000001).objective).toBeCloseTo(1e4, 3);
});

it("finds the rank of a sample covariance", () => {
  // The cost is the first sample, so the best value is the root of the bound.
  const random = seeded(3);
  const samples = Array.from({ length: 10 }, () => Array.from({ length: 30 }, () => random() - 0.5));
  const [cost] = samples;
  const matrix = cost.map((_, i) => cost.map((_, j) => samples.reduce((sum, each) => sum + each[i] * each[j], 0)));
  const fields = { sense: "maximize", A: [cost.map(() => 0)], rowUpper: 4, quadraticRows: [{ row: 0, matrix }] };
  expect(solve(createProblem({ ...fields, cost, colLower: -100, colUpper: 100 })).objective).toBeCloseTo(2, 6);
  expect(solve(createProblem({ ...fields, cost: cost.with(0, 9), colLower: -Infinity })).status).toBe("unbounded");
});
