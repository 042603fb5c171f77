import { readFileSync } from "node:fs";
import { createProblem, readProblem, solve, verify } from "mehrotra";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";

interface Expected {
  status: string;
  objective?: number;
  scale?: number;
  tolerance?: number;
}

const read = (file: string) => readFileSync(new URL(`./fixtures/hard/${file}`, import.meta.url));
const load = (file: string) => readProblem(read(file)).problem;
const expected: Record<string, Expected> = JSON.parse(read("expected.json").toString());

describe.each([false, true])("badly scaled models, with vertex %s", (vertex) => {
  it.each(Object.entries(expected))("%s", (file, { status, objective, scale = 1, tolerance = 1e-7 }) => {
    const problem = load(file);
    const solution = solve(problem, { vertex: vertex && !problem.Q });
    expect(solution.status).toBe(status);
    expect(verify(problem, solution).valid).toBe(true);
    if (objective === undefined) return;
    expect(Math.abs(solution.objective - objective)).toBeLessThan(tolerance * Math.max(scale, Math.abs(objective)));
  });
});

describe("verify", () => {
  it("refuses a level line through Unix times, whose reduced cost is 1e-9 of its terms", () => {
    const A = [0, 1, 2].map((i) => [1, 1.7e9 + i, Number(i === 0), Number(i === 1), Number(i === 2)]);
    const free = { colLower: -Infinity, rowLower: [1, 2, 6], rowUpper: [1, 2, 6] };
    const Q = { rows: 5, columns: 5, triplets: [2, 3, 4].map((j) => [j, j, 1]) };
    const problem = createProblem({ cost: [0, 0, 0, 0, 0], Q, A, ...free });
    const level = verify(problem, { status: "optimal", x: [3, 0, -2, -1, 3], duals: [-2, -1, 3] });
    expect(level).toMatchObject({ valid: false, reason: expect.stringMatching(/optimum of 0\.7(5|49)/) });
    expect(solve(problem).objective).toBeCloseTo(0.75, 9);
  });

  it.each([1, 2 ** -60, 2 ** 60])("gives one verdict with costs times %d", (factor) => {
    const problem = createProblem({
      cost: [2 * factor, 3 * factor],
      A: [
        [1, 2],
        [3, 1],
      ],
      rowLower: [4, 7],
    });
    const holds = (x: number[], duals: number[]) =>
      verify(problem, { status: "optimal", x, duals: duals.map((y) => y * factor) }).valid;
    expect([holds([2, 1], [1.4, 0.2]), holds([2 + 1e-9, 1], [1.4, 0.2]), holds([4, 0], [0, 0])]).toEqual([
      true,
      true,
      false,
    ]);
  });
});

describe("an answer that people read", () => {
  it("has a quadratic optimum exactly on the bounds that it only touches", () => {
    expect([...solve(load("qp-optimum-touches-bounds.lp")).x]).toEqual([1, 0, 0]);
  });

  it("has a reduced cost of exactly 0 for each variable between its bounds", () => {
    const problem = load("battery-tie-breaker.lp");
    const { x, reducedCosts } = solve(problem);
    const between = reducedCosts.filter((_, j) => x[j] > problem.colLower[j] && x[j] < problem.colUpper[j]);
    expect([between.length > 5, new Set(between)]).toEqual([true, new Set([0])]);
  });

  it("is an optimum where totals typed to ten digits differ", () => {
    const third = 0.3333333333;
    const A = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [1, 1, 1],
    ];
    const totals = [third, third, third, 1];
    const problem = createProblem({ cost: [1, 2, 3], A, rowLower: totals, rowUpper: totals });
    expect(solve(problem)).toMatchObject({ status: "optimal", objective: expect.closeTo(2, 8) });
  });
});

it("fits a polynomial of degree 16 in the monomial basis", () => {
  // By Chebyshev, the best fit to t¹⁷ at the extrema of T₁₇ misses by 2⁻¹⁶.
  const points = Array.from({ length: 18 }, (_, k) => Math.cos((k * Math.PI) / 17));
  const powers = points.map((t) => Array.from({ length: 17 }, (_, k) => t ** k));
  const problem = createProblem({
    cost: [...powers[0].map(() => 0), 1],
    A: [...powers.map((row) => [...row, 1]), ...powers.map((row) => [...row, -1])],
    rowLower: [...points.map((t) => t ** 17), ...points.map(() => -Infinity)],
    rowUpper: [...points.map(() => Infinity), ...points.map((t) => t ** 17)],
    colLower: -Infinity,
  });
  expect(solve(problem).objective * 2 ** 16).toBeCloseTo(1, 7);
});

describe.each(["qp-covariance-three-decimals.lp", "qp-singular-covariance-five-decimals.lp"])("%s", (file) => {
  const problem = load(`nearly-convex/${file}`);
  const { columns, colStart, rowIndex, values } = problem.Q;
  const dense = Matrix.zeros(columns, columns);
  for (let j = 0; j < columns; j++)
    for (let k = colStart[j]; k < colStart[j + 1]; k++) dense.set(rowIndex[k], j, values[k]);
  const least = Math.min(...new EigenvalueDecomposition(dense).realEigenvalues);

  it("is refused with its eigenvalue and the remedy", () => {
    expect(() => solve(problem)).toThrow(/eigenvalue of the wrong sign, -.*convexify/);
    const reported = Number(
      /(-[\d.e-]+) at worst/.exec(verify(problem, solve(problem, { convexify: true }), { tolerance: 0.5 }).reason)?.[1],
    );
    expect(reported / least).toBeCloseTo(1, 1);
  });

  it("is solved with convexify, which says how far Q moved", () => {
    const { status, convexShift, x, objective } = solve(problem, { convexify: true });
    expect([status, convexShift / -least]).toEqual(["optimal", expect.closeTo(1, 2)]);
    const weights = Matrix.columnVector([...x]);
    const moved = dense.clone().add(Matrix.eye(columns).mul(convexShift));
    expect(objective).toBeCloseTo(weights.transpose().mmul(moved).mmul(weights).get(0, 0) / 2, 12);
  });
});
