import { createProblem, createSolver, type Iteration, type Stage, scaling } from "@mehrotra/core";
import { describe, expect, it } from "vitest";
import { fakeBackend } from "./fake-backend.js";
import { errorWith, expectNear, factory } from "./problems.js";

const { solve } = createSolver({ kkt: fakeBackend() });

describe("an optimum", () => {
  it.each([{}, { textbook: true }])("comes with duals, reduced costs and activities, given %j", (options) => {
    const solution = solve(factory(), options);
    expect(solution).toMatchObject({ status: "optimal", objective: expect.closeTo(36, 6), backend: { name: "fake" } });
    expectNear(solution.x, [2, 6]);
    expectNear(solution.duals, [0, 1.5, 1]);
    expectNear(solution.reducedCosts, [0, 0]);
    expectNear(solution.rowActivity, [2, 12, 18]);
  });

  it("takes ranged and free rows, and free, fixed and boxed columns", () => {
    // With f = 2, the equation gives u = 3 - b; the range's lower end, u - b ≥ -2, then caps b at 2.5.
    const solution = solve(
      createProblem({
        offset: 10,
        cost: [1, -1, 4],
        A: [
          [1, 1, 1],
          [1, -1, 0],
          [5, 5, 5],
        ],
        rowLower: [5, -2, -Infinity],
        rowUpper: [5, 1, Infinity],
        colLower: [-Infinity, -1, 2],
        colUpper: [Infinity, 7, 2],
      }),
    );
    expect(solution.objective).toBeCloseTo(16, 6);
    expectNear(solution.x, [0.5, 2.5, 2]);
    expectNear(solution.duals, [0, 1, 0]);
  });

  it.each([
    ["no bounds", { cost: [1, 1], A: [[1, 1]], rowLower: 3, rowUpper: 3, colLower: -Infinity }, 3],
    ["no rows", { cost: [1, -1], colUpper: 2 }, -2],
    ["no columns", { cost: [], offset: 7 }, 7],
    ["no cost", { cost: [0, 0], A: [[1, 1]], rowLower: 1 }, 0],
    ["a zero right-hand side", { cost: [1, 2], A: [[1, -1]], rowLower: 0, rowUpper: 0 }, 0],
    ["bounds in name only", { cost: [1, 2], A: [[1, 1]], rowLower: 1, rowUpper: 1e30, colUpper: 1e15 }, 1],
  ])("is found with %s", (_, input, objective) => {
    expect(solve(createProblem(input))).toMatchObject({ status: "optimal", objective: expect.closeTo(objective, 6) });
  });

  it("has columns exactly at their bounds, and exact zeros for slack rows", () => {
    const { x, duals } = solve(
      createProblem({
        cost: [1, -1, 2],
        A: [
          [1, 1, 1],
          [1, 0, 1],
        ],
        rowLower: [4, -5],
        colUpper: [9, 3, 9],
      }),
    );
    expect([x[1], x[2], duals[1]]).toEqual([3, 0, 0]);
  });

  it("leaves the problem alone, and repeats to the bit", () => {
    const problem = factory();
    expect(solve(problem)).toEqual(solve(problem));
    expect(problem).toEqual(factory());
  });

  it("is found again without a stage whose answers fail verification", () => {
    const faulty: Stage = {
      name: "faulty",
      apply: (problem) => ({
        problem: { ...problem, rowUpper: problem.rowUpper.map((bound) => bound + 1) },
        restorePoint: (point) => point,
        restoreFarkas: (y) => y,
        restoreRay: (direction) => direction,
      }),
    };
    const solution = createSolver({ kkt: fakeBackend(), stages: [faulty, scaling()] }).solve(factory());
    expect(solution).toMatchObject({ status: "optimal", objective: expect.closeTo(36, 6) });
  });
});

describe("limits", () => {
  it("stops at the iteration limit with its best point", () => {
    const solution = solve(factory(), { maxIterations: 3 });
    expect(solution).toMatchObject({ status: "iteration-limit", iterations: 3 });
    expect(Math.abs(solution.objective - 36)).toBeLessThan(1);
  });

  it("stops at the time limit", () => {
    expect(solve(factory(), { timeLimit: 0 })).toMatchObject({ status: "time-limit", iterations: 0 });
  });

  it("stops when onIteration returns false", () => {
    expect(solve(factory(), { onIteration: ({ iteration }) => iteration < 2 })).toMatchObject({
      status: "aborted",
      iterations: 2,
    });
  });

  it("does not claim an accuracy beyond reach", () => {
    const problem = createProblem({
      cost: [Math.PI, Math.E],
      A: [
        [0.3, 0.7],
        [0.9, 0.1],
      ],
      rowLower: [1 / 3, 1 / 7],
    });
    const solution = solve(problem, { tolerance: 1e-300, textbook: true });
    expect(solution.status).toBe(Math.max(...Object.values(solution.accuracy)) > 0 ? "inaccurate" : "optimal");
    expect(solution.accuracy.gap).toBeLessThan(1e-12);
  });
});

it("reports each iteration in the user's sense and columns", () => {
  const log: Iteration[] = [];
  const solution = solve(factory(), { trace: true, onIteration: (iteration) => log.push(iteration) });
  const last = log[log.length - 1];
  expect(log.map(({ iteration }) => iteration)).toEqual(Array.from({ length: solution.iterations }, (_, k) => k + 1));
  expectNear([last.primalObjective, last.dualObjective, last.mu], [36, 36, 0]);
  expectNear(last.trace?.to, [2, 6]);
  expectNear(log[1].trace?.from, [...(log[0].trace?.to ?? [])], 10);
});

describe("refusals", () => {
  it.each([
    [{ tolerence: 1 }, /Unknown option "tolerence".*tolerance/],
    [{ tolerance: 0 }, /tolerance must be/],
    [{ maxIterations: 1.5 }, /maxIterations must be/],
    [{ timeLimit: "5" }, /timeLimit must be.*"5"/],
  ])("names the bad option in %j", (options, message) => {
    expect(() => solve(factory(), options as never)).toThrow(errorWith("invalid-option", message));
  });

  it("refuses integers unless they are relaxed", () => {
    const problem = { ...factory(), integer: Uint8Array.of(0, 1) };
    expect(() => solve(problem)).toThrow(errorWith("integer-variables", /"windows".*relaxIntegers/));
    expect(solve(problem, { relaxIntegers: true }).objective).toBeCloseTo(36, 6);
  });

  it("refuses a Hessian, naming the package", () => {
    expect(() => solve(createProblem({ cost: [1], Q: [[1]] }))).toThrow(errorWith("unsupported", /@mehrotra\/qp/));
  });

  it("refuses a factory that was not called", () => {
    expect(() => createSolver({ kkt: fakeBackend as never })).toThrow(errorWith("invalid-option", /Call a factory/));
    expect(() => createSolver({ kkt: fakeBackend(), stages: [scaling as never] })).toThrow(
      errorWith("invalid-option", /stages/),
    );
  });

  it("refuses a plugin in the wrong list", () => {
    const kkt = fakeBackend();
    expect(() => createSolver({ kkt, extensions: [scaling()] })).toThrow(errorWith("invalid-option", /goes in stages/));
    expect(() => createSolver({ kkt, stages: [{ name: "mine", check() {} } as never] })).toThrow(
      errorWith("invalid-option", /"mine" is not a stage/),
    );
  });
});
