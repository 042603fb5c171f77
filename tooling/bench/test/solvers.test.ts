import { createProblem, solve } from "mehrotra";
import { expect, it } from "vitest";
import { faultOf, provenOptimum } from "../src/measure/check.js";
import { control, portfolio, production, productMix, transport } from "../src/problems/generators.js";
import { catalogue, solverIds } from "../src/solvers/catalogue.js";
import { clpVersion } from "../src/solvers/clp.js";

// Every kind of row and bound. The optimum of both problems is x = (-3, 4, -1, 2, 3).
const constraints = {
  A: [
    [1, 1, 0, 0, 0],
    [0, 0, -1, 1, 0],
    [0, 0, 0, 1, 1],
    [1, 0, 1, 0, 0],
  ],
  rowLower: [1, 0, 5, -Infinity],
  rowUpper: [1, 3, Infinity, 9],
  colLower: [-Infinity, 1, -Infinity, 2, -5],
  colUpper: [Infinity, 4, 6, 2, Infinity],
};
const Q = [
  [2, 1, 0, 0, 0],
  [1, 2, 0, 0, 0],
  [0, 0, 1, 0, 0],
  [0, 0, 0, 1, 0],
  [0, 0, 0, 0, 1],
];
const cases = {
  LP: { problem: createProblem({ ...constraints, offset: 10, cost: [1, -1, 1, 1, 1] }), objective: 7 },
  QP: { problem: createProblem({ ...constraints, Q, cost: [3, -6, 2, -1, -2] }), objective: -23 },
  // Column 0 is at least the length of (3, 4), and twice column 3 times 2 is at least 4²: 5 + 4.
  SOCP: {
    problem: createProblem({
      cost: [1, 0, 0, 1, 0],
      colLower: [0, 3, 4, 0, 0],
      colUpper: [9, 9, 9, 9, 2],
      cones: [
        { kind: "second-order", members: [0, 1, 2] },
        { kind: "rotated", members: [3, 4, 2] },
      ],
    }),
    objective: 9,
  },
  // The relaxation would take the first column down to -3.5.
  MILP: {
    problem: createProblem({
      ...constraints,
      colUpper: [9, 4.5, 6, 2, 9],
      cost: [1, -1, 1, 1, 1],
      integer: [1, 0, 0, 0, 1],
      colLower: [-9, 1, -9, 2, -5],
    }),
    objective: -3,
  },
};

// The pool of the two-thread entry lives as long as its process.
it.for(solverIds.filter((id) => id !== "mehrotra-2"))("gives %s the problem as it is meant", async (id, test) => {
  test.skip(id === "clp" && !clpVersion(), "clp is not on PATH");
  const solver = await catalogue[id].open();
  for (const kind of catalogue[id].kinds) {
    const { problem, objective } = cases[kind];
    const answer = solver(problem, 60);
    expect(faultOf(problem, answer, { status: "optimal", objective })).toBeUndefined();
    if (answer.duals && (kind === "LP" || kind === "QP"))
      expect(provenOptimum(problem, [answer])?.objective).toBeCloseTo(objective, 4);
  }
});

it("profiles the very stack that solve() uses", async () => {
  const problem = production(6);
  const { x, phases } = (await catalogue.phases.open())(problem, 60);
  expect(x).toEqual(solve(problem).x);
  expect(phases?.factor).toBeGreaterThan(0);
});

it.each([
  ["transport", (seed: number) => transport(4, 7, seed)],
  ["production", (seed: number) => production(5, seed)],
  ["portfolio", (seed: number) => portfolio(9, seed)],
  ["control", (seed: number) => control(3, 6, seed)],
  ["product mix", (seed: number) => productMix(10, seed)],
])("generates a %s problem that has an optimum and depends on the seed alone", (_, generate) => {
  expect(generate(1)).toEqual(generate(1));
  expect(generate(1)).not.toEqual(generate(2));
  expect(solve(generate(1)).status).toBe("optimal");
});
