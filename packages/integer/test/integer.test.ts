import { createProblem, type ProblemInput, verify } from "@mehrotra/core";
import { describe, expect, it } from "vitest";
import { errorWith } from "../../core/test/problems.js";
import { list, seeded } from "../../crossover/test/problems.js";
import type { SearchIteration } from "../src/index.js";
import { knapsacks, prepare, solve } from "./solver.js";

const whole = (input: ProblemInput) => createProblem({ integer: Array.from(input.cost, () => true), ...input });
const hard = knapsacks(seeded(1), 5, 30);
const best = solve(hard);

describe("a solution", () => {
  // Without the integer, half a machine (3.5 hours) would do.
  const plant = createProblem({
    cost: [2, 10],
    A: [
      [1, 0],
      [1, -2],
    ],
    rowLower: [7, -Infinity],
    rowUpper: [Infinity, 0],
    integer: [false, true],
  });

  it("has the duals of the problem with its integers fixed", () => {
    const { x, duals, reducedCosts, objective, bound } = solve(plant);
    expect([[...x], [...duals], [...reducedCosts], objective, bound]).toEqual([[7, 4], [2, 0], [0, 10], 54, 54]);
  });

  it("has the ranges of that problem, where they are asked for", () => {
    expect(solve(plant, { sensitivity: true }).sensitivity?.rhs.upper[0]).toBe(8);
  });

  it("is that of the relaxation with relaxIntegers", () => {
    const relaxed = solve(plant, { relaxIntegers: true });
    expect(relaxed.objective).toBeCloseTo(49, 6);
    expect(relaxed).not.toHaveProperty("nodes");
  });

  it("follows the updates of a prepared problem", () => {
    const prepared = prepare(plant);
    prepared.update({ rowLower: [9, -Infinity] });
    expect([...prepared.solve().x]).toEqual([9, 5]);
  });

  it("is the same each time", () => {
    expect(best.nodes).toBeGreaterThan(50);
    expect(solve(hard)).toEqual(best);
  });

  it("allows for the digits that a decimal has lost, but not for a whole unit in a billion", () => {
    expect([...solve(whole({ cost: [1], A: [[0.333333333]], rowLower: 1, rowUpper: 1 })).x]).toEqual([3]);
    const tight = whole({ cost: [-1, -1], A: [[5e8, 5e8 + 1]], rowUpper: 1e9, colUpper: 1 });
    expect(solve(tight).objective).toBe(-1);
  });

  it("has a root by the interior-point method where the simplex method is slow", () => {
    // Each of 2001 points on a line needs a lamp within one step. Every third point has one.
    const count = 2001;
    const triplets = list(count, (i) => [i - 1, i, i + 1].map((j) => [i, (j + count) % count, 1])).flat();
    const lamps = whole({ cost: list(count, () => 1), A: { rows: count, columns: count, triplets }, rowLower: 1 });
    expect(solve(lamps)).toMatchObject({ status: "optimal", objective: 667 });
  });
});

describe("a limit", () => {
  it.each([{ maxNodes: 10 }, { maxIterations: 300 }])("of %j leaves the best point and a true bound", (options) => {
    const { status, message, objective, bound, integerFeasible, x, nodes, iterations } = solve(hard, options);
    expect([status, integerFeasible]).toEqual(["iteration-limit", true]);
    expect(message).toMatch(/limit was reached\. x is the best integer point/);
    expect(x.every(Number.isInteger)).toBe(true);
    expect(objective).toBeLessThanOrEqual(best.objective);
    expect(bound).toBeGreaterThan(best.objective);
    expect("maxNodes" in options ? nodes : iterations).toBe(Object.values(options)[0]);
  });

  it("says so where there is no point", () => {
    const { status, message, integerFeasible, bound } = solve(hard, { timeLimit: 0 });
    expect([status, integerFeasible, bound]).toEqual(["time-limit", false, Infinity]);
    expect(message).toMatch(/No integer point was found/);
  });

  it("on the gap ends the search sooner, with a bound that still holds", () => {
    const { status, objective, bound = 0, nodes = 0 } = solve(hard, { gap: 0.03 });
    expect(status).toBe("optimal");
    expect(nodes).toBeLessThan(best.nodes ?? 0);
    expect(bound).toBeGreaterThanOrEqual(best.objective);
    expect(bound - objective).toBeLessThanOrEqual(0.03 * objective);
  });
});

describe("onIteration", () => {
  it("sees the objective and the bound close in on the optimum", () => {
    const reports: SearchIteration[] = [];
    solve(hard, { onIteration: (report) => reports.push(report) });
    const objectives = reports.map((report) => report.primalObjective);
    expect(objectives).toEqual(objectives.toSorted((a, b) => a - b));
    for (const { dualObjective } of reports) expect(dualObjective).toBeGreaterThanOrEqual(best.objective - 1e-9);
    expect(reports.at(-1)).toMatchObject({ nodes: best.nodes, primalObjective: expect.closeTo(best.objective, 8) });
  });

  it("stops the search, and is not called again", () => {
    let calls = 0;
    const onIteration = ({ primalObjective }) => primalObjective === -Infinity || ++calls < 1;
    expect(solve(hard, { onIteration })).toMatchObject({ status: "aborted", integerFeasible: true });
    expect(calls).toBe(1);
  });
});

describe("a start", () => {
  const first = (start: ArrayLike<number>) => solve(hard, { start, onIteration: () => false });

  it("is the first incumbent", () => {
    expect(first(best.x).x).toEqual(best.x);
  });

  it("is filled in where it has gaps", () => {
    const start = best.x.map((value, j) => (j < 6 ? Number.NaN : value));
    expect(first(start).x.slice(6)).toEqual(best.x.slice(6));
  });

  it("does no harm where it is infeasible", () => {
    expect(solve(hard, { start: best.x.map(() => 1) }).objective).toBeCloseTo(best.objective, 8);
  });
});

describe("a problem without an optimum", () => {
  const free = { colLower: -Infinity };

  it.each<[string, ProblemInput]>([
    ["2x - 2y = 1", { cost: [0, 0], A: [[2, -2]], rowLower: 1, rowUpper: 1, ...free }],
    ["2x - 2y = 1 with an unbounded relaxation", { cost: [-1, 0], A: [[2, -2]], rowLower: 1, rowUpper: 1 }],
    ["0.2 ≤ 0.7x + 1.4y ≤ 0.6", { cost: [1, 1], A: [[0.7, 1.4]], rowLower: 0.2, rowUpper: 0.6, ...free }],
    ["a range with no integer", { cost: [1], colLower: 0.2, colUpper: 0.8 }],
    [
      "a number both odd and even",
      {
        cost: [1, 0, 0],
        A: [
          [1, -2, 0],
          [1, 0, -2],
        ],
        rowLower: [0, 1],
        rowUpper: [0, 1],
      },
    ],
  ])("is infeasible with no certificate: %s", (_, input) => {
    const solution = solve(whole(input));
    expect(solution).toMatchObject({ status: "infeasible", integerFeasible: false, bound: Infinity });
    expect(solution.message).toMatch(/no Farkas certificate/);
    expect(solution.certificate).toBeUndefined();
  });

  it("has the certificate of its relaxation, if that is infeasible", () => {
    const problem = whole({ cost: [1, 1], A: [[1, 1]], rowLower: 5, colUpper: 2 });
    const solution = solve(problem);
    expect(solution.status).toBe("infeasible");
    expect(verify(problem, solution).valid).toBe(true);
  });

  it("is unbounded from an integer point along a ray", () => {
    const problem = whole({ sense: "maximize", cost: [1, 1], A: [[2, -3]], rowLower: 1, rowUpper: 1 });
    const solution = solve(problem);
    expect(solution).toMatchObject({ status: "unbounded", integerFeasible: true, bound: Infinity });
    expect(2 * solution.x[0] - 3 * solution.x[1]).toBe(1);
    expect(verify(problem, solution).valid).toBe(true);
  });

  it("is not called unbounded along a cone's ray, which may meet no integer point", () => {
    const { status, message } = solve(
      whole({ cost: [-1, 0, 0], cones: [{ kind: "second-order", members: [0, 1, 2] }] }),
    );
    expect([status, message]).toEqual(["numerical-trouble", expect.stringMatching(/relaxation is unbounded/)]);
  });

  it("ends with a status where branching would not end", () => {
    // A prism along the line x = y = z, too thin to hold an integer point.
    const A = [
      [4, -1, -3],
      [-1, 4, -3],
      [-1, -1, 2],
    ];
    const { status, message } = solve(whole({ cost: [0, 0, 0], A, rowLower: [1, 1, -1], ...free }));
    expect([status, message]).toEqual(["iteration-limit", expect.stringMatching(/give the integer variables bounds/)]);
  });
});

it.each([
  [{ gap: -1 }, /gap must be a number, 0 or more, but is -1/],
  [{ gap: "1%" }, /gap must be .* but is "1%"/],
  [{ maxNodes: 1.5 }, /maxNodes must be a whole number/],
  [{ start: [1] }, /length of start must be 30/],
  [{ start: list(30, (j) => (j === 4 ? null : 0)) }, /start\[4\] must be a finite number or NaN, but is null/],
])("names the bad option in %j", (options, message) => {
  expect(() => solve(hard, options as never)).toThrow(errorWith("invalid-option", message));
});
