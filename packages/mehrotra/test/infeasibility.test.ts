import { readFileSync } from "node:fs";
import loadHighs from "highs";
import {
  createProblem,
  createSolver,
  math,
  model,
  nearestFeasible,
  prepare,
  readProblem,
  solve,
  sparseCholesky,
  verify,
  withConflicts,
  writeProblem,
} from "mehrotra";
import { describe, expect, it } from "vitest";

const highs = await loadHighs();

function holds(problem, members) {
  const side = (kind, side, bounds) =>
    bounds.map((bound, index) => {
      const isKept = members.some((member) => member.kind === kind && member.side === side && member.index === index);
      return isKept ? bound : side === "lower" ? -Infinity : Infinity;
    });
  const part = {
    ...problem,
    cost: problem.cost.map(() => 0),
    rowLower: side("row", "lower", problem.rowLower),
    rowUpper: side("row", "upper", problem.rowUpper),
    colLower: side("column", "lower", problem.colLower),
    colUpper: side("column", "upper", problem.colUpper),
  };
  return highs.solve(writeProblem(part, "lp").text).Status === "Optimal";
}

function expectMinimal(problem, { conflict, conflictIsMinimal }) {
  expect([conflictIsMinimal, holds(problem, conflict)]).toEqual([true, false]);
  for (const member of conflict)
    expect(
      holds(
        problem,
        conflict.filter((other) => other !== member),
      ),
    ).toBe(true);
}

function randomProblem(seed, rows, columns) {
  let state = seed;
  const draw = () => {
    state = (state * 48271) % 2147483647;
    return (state % 11) - 5;
  };
  const list = (length, item) => Array.from({ length }, item);
  return createProblem({
    cost: list(columns, draw),
    A: list(rows, () => list(columns, draw)),
    rowLower: list(rows, draw),
    colUpper: 9,
  });
}

const crowded = {
  variables: ["x", "y"],
  constraints: {
    orders: { terms: { x: 1, y: 1 }, min: 10 },
    wood: { terms: { x: 1, y: 2 }, max: 4 },
    labour: { terms: { x: 2, y: 1 }, max: 4 },
  },
};

describe("conflicts", () => {
  it("are minimal by default on small problems, as highs confirms, and keep a valid proof", () => {
    for (let seed = 1; seed <= 12; seed++) {
      const problem = randomProblem(seed, 30, 5);
      const solution = seed % 2 ? solve(problem) : prepare(problem).solve();
      expectMinimal(problem, solution);
      expect(verify(problem, solution).valid).toBe(true);
    }
  });

  it("are minimal on a large problem only on request", () => {
    const problem = randomProblem(7, 500, 12);
    expect(solve(problem).conflictIsMinimal).toBe(false);
    expectMinimal(problem, solve(problem, { minimalConflict: true }));
    expect(solve(randomProblem(1, 30, 5), { minimalConflict: false }).conflictIsMinimal).toBe(false);
    expect(() => solve(problem, { minimalConflict: 1 })).toThrow("true or false");
  });

  it("are minimal with a stack that has no vertices", () => {
    const problem = randomProblem(3, 30, 5);
    expectMinimal(problem, withConflicts(createSolver({ kkt: sparseCholesky() })).solve(problem));
  });

  it("name what integers cannot meet", () => {
    const { conflict, conflictIsMinimal } = solve({
      variables: { x: { integer: true, max: 9 }, y: { integer: true, max: 9 } },
      constraints: { odd: { terms: { x: 2, y: 2 }, equal: 7 }, idle: { terms: { x: 1, y: -1 }, max: 5 } },
    });
    expect([conflictIsMinimal, conflict.map(({ name }) => name)]).toEqual([true, ["odd", "odd"]]);
  });

  it("take in norms and quadratic constraints", () => {
    for (const round of [(x, y) => math`norm(${x}, ${y}) <= 1`, (x, y) => math`${x}^2 + ${y}^2 <= 1`]) {
      const plan = model();
      const [x, y] = plan.variables("v", 2, { min: -5, max: 5 });
      const disc = plan.constraint("disc", round(x, y));
      const far = plan.constraint("far", math`${x} + ${y} >= 2`);
      plan.constraint("idle", math`${x} - ${y} <= 1`);
      const { conflict, conflictIsMinimal } = solve(plan);
      expect([conflictIsMinimal, new Set(conflict.map(({ member }) => member))]).toEqual([true, new Set([disc, far])]);
      expect(nearestFeasible(plan, { relax: [far] }).violations[0].amount).toBeCloseTo(2 - Math.SQRT2, 6);
    }
  });

  it("hide helpers, and are minimal with every helper in force", () => {
    const plan = model();
    const [x, y] = plan.variables("v", ["x", "y"], (key) => ({ min: key === "x" ? 50 : 2 }));
    const cap = plan.constraint("cap", math`max(${x}, -${x}) + ${y} <= 1`);
    const { conflict, conflictIsMinimal, message } = solve(plan);
    expect(new Set(conflict.map(({ member }) => member))).toEqual(new Set([cap, y]));
    expect([conflictIsMinimal, message.includes("cap:")]).toEqual([true, false]);
  });
});

describe("the nearest feasible plan", () => {
  it("violates the chosen constraints least, by weight", () => {
    const amounts = (relax) =>
      nearestFeasible(crowded, { relax }).violations.map(({ name, side, amount }) => [name, side, amount]);
    expect(amounts(["orders"])).toEqual([["orders", "lower", expect.closeTo(10 - 8 / 3, 9)]]);
    expect(amounts([["wood", 9], "labour"])).toEqual([
      ["labour", "upper", expect.closeTo(16, 9)],
      ["wood", "upper", expect.closeTo(6, 9)],
    ]);
    expect(nearestFeasible(crowded, { relax: ["wood"] })).toMatchObject({ status: "infeasible", violations: [] });
    expect(() => amounts(["glue"])).toThrow('relax has "glue"');
    expect(() => amounts([["wood", -1]])).toThrow("the weight -1");
  });

  it("is the optimum of a feasible model", () => {
    const { objective, violations } = nearestFeasible({
      ...crowded,
      maximize: { x: 1 },
      constraints: { wood: crowded.constraints.wood },
    });
    expect([objective, violations]).toEqual([4, []]);
  });

  it("finds the 1e-8 by which float32 marginals differ", () => {
    const { problem } = readProblem(
      readFileSync(new URL("fixtures/hard/transport-float32-marginals.lp", import.meta.url)),
    );
    const half = problem.A.rowIndex[1];
    const gap = Math.abs(problem.rowLower.reduce((total, bound, i) => total + (i < half ? bound : -bound), 0));
    const { status, violations } = nearestFeasible(problem);
    expect([status, gap > 1e-10 && gap < 1e-7]).toEqual(["optimal", true]);
    expect(violations.reduce((total, { amount }) => total + amount, 0) / gap).toBeCloseTo(1, 5);
  });

  it("takes families, never relaxes a helper, and then meets a quadratic objective", () => {
    const plan = model();
    const x = plan.variables("x", 2, { min: 3 });
    const caps = plan.constraints("cap", [1, 5], (most) => math`abs(${x(0)}) <= ${most}`);
    plan.minimize(math`sumSquares(${x} - 7)`);
    for (const relax of [undefined, caps, [[caps, 3]]]) {
      const answer = nearestFeasible(plan, { relax });
      expect(answer.violations).toEqual([{ member: caps(1), side: "upper", bound: 1, amount: expect.closeTo(2, 7) }]);
      expect(answer.value(x)).toEqual([expect.closeTo(3, 6), expect.closeTo(7, 6)]);
    }
  });
});
