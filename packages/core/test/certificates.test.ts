import { createProblem, createSolver } from "@mehrotra/core";
import { describe, expect, it } from "vitest";
import { fakeBackend } from "./fake-backend.js";
import { expectNear } from "./problems.js";

const { solve } = createSolver({ kkt: fakeBackend() });

describe("infeasible", () => {
  it.each(["minimize", "maximize"] as const)("names only the bounds that conflict when asked to %s", (sense) => {
    const solution = solve(
      createProblem({
        sense,
        cost: [1, 2, 3],
        A: [
          [1, 1, 0],
          [0, 1, 1],
          [2, 0, 0],
        ],
        rowLower: [10, 1, -Infinity],
        rowUpper: [Infinity, 50, 6],
        colUpper: [Infinity, 4, Infinity],
        rowNames: ["demand", "bystander", "oven"],
        colNames: ["a", "b", "c"],
      }),
    );
    expect(solution.status).toBe("infeasible");
    expect(solution.conflict?.map(({ name, side, bound }) => `${name} ${side} ${bound}`).sort()).toEqual(
      ["b upper 4", "demand lower 10", "oven upper 6"].sort(),
    );
    expect(solution.conflict?.[0].weight).toBe(1);
    expect(solution.message).toContain('"demand"');
    // With a ≥ 0 unbounded above, its weight must not be positive; b is at most 4.
    const [demand, bystander, oven] = solution.certificate ?? [];
    expect(bystander).toBe(0);
    expect(demand + 2 * oven).toBeLessThanOrEqual(1e-9);
    expect(10 * demand + 6 * oven).toBeGreaterThan(4 * demand);
  });

  it("names crossed bounds", () => {
    const solution = solve(createProblem({ cost: [1, 1], colLower: [0, 6], colUpper: 5, colNames: ["a", "b"] }));
    expect(solution).toMatchObject({
      status: "infeasible",
      iterations: 0,
      message: expect.stringMatching(/"b"\), 6, exceeds.* 5/),
    });
  });

  it("is not mistaken for unbounded when there is an improving ray too", () => {
    const problem = createProblem({
      cost: [-1, -1],
      A: [
        [1, -1],
        [1, -1],
      ],
      rowLower: [1, -Infinity],
      rowUpper: [Infinity, 0],
    });
    expect(solve(problem).status).toBe("infeasible");
  });

  it("is proved for an empty row", () => {
    expect(solve(createProblem({ cost: [1], A: [[0]], rowLower: 1 })).conflict).toMatchObject([
      { kind: "row", index: 0 },
    ]);
  });

  it("is not claimed where the only solutions are huge", () => {
    // Each column is at least ten times the one before, so the last is 1e11.
    const A = Array.from({ length: 11 }, (_, i) =>
      Array.from({ length: 12 }, (_, j) => (j === i ? -10 : Number(j === i + 1))),
    );
    const last = (value: number) => Array.from({ length: 12 }, (_, j) => (j === 11 ? value : 0));
    const solution = solve(createProblem({ cost: last(1), A, rowLower: 0, colLower: 1 }));
    expect(solution.status).toBe("optimal");
    expect(solution.objective / 1e11).toBeCloseTo(1, 6);
  });
});

describe("unbounded", () => {
  it("comes with a feasible point and an improving direction", () => {
    const solution = solve(
      createProblem({
        sense: "maximize",
        cost: [1, 0, 1],
        A: [[1, -2, 1]],
        rowLower: 3,
        rowUpper: 3,
        colUpper: [Infinity, Infinity, 1],
      }),
    );
    expect(solution.status).toBe("unbounded");
    expectNear(solution.rowActivity, [3]);
    expect(Math.min(...solution.x)).toBeGreaterThanOrEqual(0);
    const [a, b, c] = solution.certificate ?? [];
    expect(a).toBeGreaterThan(0);
    expectNear([a / b, c], [2, 0], 8);
  });

  it("is not claimed where a tiny coefficient stops the ray", () => {
    const solution = solve(createProblem({ cost: [-1, 0], A: [[1e-12, 1]], rowUpper: 1 }));
    expect(solution.status).toBe("optimal");
    expect(solution.objective / 1e12).toBeCloseTo(-1, 6);
  });
});
