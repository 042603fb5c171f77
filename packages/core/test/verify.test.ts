import { createProblem, verify } from "@mehrotra/core";
import { describe, expect, it } from "vitest";
import { errorWith, factory } from "./problems.js";

const refused = (reason: RegExp) => ({ valid: false, reason: expect.stringMatching(reason) });

describe("optimal", () => {
  const claim = { status: "optimal", objective: 36, x: [2, 6], duals: [0, 1.5, 1] } as const;

  it("accepts the worked answer", () => {
    expect(verify(factory(), claim)).toMatchObject({ valid: true, accuracy: { primal: 0, dual: 0, gap: 0 } });
  });

  it.each([
    [{ x: [2.001, 6] }, /"packing".*violated/],
    [{ duals: [-1, 1.5, 1] }, /wrong sign/],
    [{ x: [1, 6], objective: 33 }, /gap/],
    [{ objective: 37 }, /objective of x is 36/],
    [{ x: [2, Number.NaN] }, /finite/],
    [{ duals: [0, 1.5] }, /3 in duals/],
    [{ status: "time-limit" as const }, /no claim/],
  ])("refuses %j", (change, reason) => {
    expect(verify(factory(), { ...claim, ...change })).toMatchObject(refused(reason));
  });

  it("takes a tolerance", () => {
    expect(verify(factory(), { ...claim, x: [2.001, 6] }, { tolerance: 1e-3 }).valid).toBe(true);
  });

  it("does not let a large row hide a small one", () => {
    const problem = createProblem({
      cost: [0, 0],
      A: [
        [1, 0],
        [0, 1],
      ],
      rowLower: [1e12, 1],
    });
    expect(verify(problem, { status: "optimal", x: [1e12, 0.99], duals: [0, 0] })).toMatchObject(refused(/row 1/));
  });

  it("does not let huge duals hide an unbounded objective", () => {
    const problem = createProblem({
      cost: [-1, 0],
      A: [
        [1, -1],
        [1, -1],
      ],
      rowLower: 0,
      rowUpper: 0,
    });
    expect(verify(problem, { status: "optimal", x: [5, 5], duals: [1e12, -1e12] })).toMatchObject(refused(/gap/));
  });
});

describe("infeasible", () => {
  const problem = (upper: number) =>
    createProblem({
      cost: [0, 0],
      A: [
        [1, 1],
        [2, 2],
      ],
      rowLower: [5, -Infinity],
      rowUpper: [Infinity, upper],
    });
  const holds = (upper: number, certificate?: number[]) =>
    verify(problem(upper), { status: "infeasible", certificate }).valid;

  it("accepts a proof at any scale", () => {
    expect([holds(4, [2, -1]), holds(4, [2e-30, -1e-30])]).toEqual([true, true]);
  });

  it("refuses the wrong sign, a column left over, no margin, zeros and no certificate", () => {
    expect([holds(4, [-2, 1]), holds(4, [2.001, -1]), holds(10, [2, -1]), holds(4, [0, 0]), holds(4)]).not.toContain(
      true,
    );
  });

  it("refuses a proof that overlooks a tiny coefficient", () => {
    const tiny = createProblem({ cost: [0, 0], A: [[1e-20, 1]], rowLower: 1, colUpper: [Infinity, 0] });
    expect(verify(tiny, { status: "infeasible", certificate: [1] }).valid).toBe(false);
  });
});

describe("unbounded", () => {
  const input = { cost: [-1, 0], A: [[1, -1]], rowUpper: 1 };
  const holds = (x: number[], certificate: number[], more = {}) =>
    verify(createProblem({ ...input, ...more }), { status: "unbounded", x, certificate }).valid;

  it("accepts a feasible point with a ray", () => {
    expect(holds([0, 0], [1, 1])).toBe(true);
  });

  it("refuses an infeasible point, a blocked or level direction, the other sense and a bend", () => {
    const bent = {
      Q: [
        [0, 0],
        [0, 1e-12],
      ],
    };
    expect([
      holds([3, 0], [1, 1]),
      holds([0, 0], [1, 0.9]),
      holds([0, 0], [0, 1]),
      holds([0, 0], [1, 1], { sense: "maximize" }),
      holds([0, 0], [1, 1], bent),
    ]).not.toContain(true);
  });
});

describe("at the ends of the range of doubles", () => {
  it("refuses a point whose objective is lost in rounding", () => {
    // Both points cost 1, but at the second that 1 vanishes in the sum.
    const problem = createProblem({
      cost: [1, 2, -1],
      A: [[1, 0, -1]],
      rowLower: 0,
      rowUpper: 0,
      colLower: [0, 0.5, 0],
    });
    expect(verify(problem, { status: "optimal", x: [4, 0.5, 4], duals: [1] }).valid).toBe(true);
    expect(verify(problem, { status: "optimal", x: [1e30, 0.5, 1e30], duals: [1] })).toMatchObject(refused(/gap/));
  });

  it("refuses certificates whose products underflow", () => {
    // x = 1e30 is feasible in the first, and optimal in the second.
    const feasible = createProblem({ cost: [0], A: [[1e-30]], rowLower: 1 });
    expect(verify(feasible, { status: "infeasible", certificate: [1e-300] }).valid).toBe(false);
    const bounded = createProblem({ cost: [-1], A: [[1e-30]], rowUpper: 1 });
    expect(verify(bounded, { status: "unbounded", x: [0], certificate: [1e-300] }).valid).toBe(false);
    const curved = createProblem({ cost: [-1], Q: [[1e-30]] });
    expect(verify(curved, { status: "unbounded", x: [0], certificate: [1e-300] }).valid).toBe(false);
  });

  it("accepts a ray beside a column whose gap overflows", () => {
    const problem = createProblem({ cost: [-1, -2], colUpper: [Infinity, Number.MAX_VALUE] });
    expect(verify(problem, { status: "unbounded", x: [0, 0], certificate: [1, 0] }).valid).toBe(true);
    expect(verify(problem, { status: "optimal", x: [0, 0], duals: [] }).valid).toBe(false);
  });
});

describe("a claim of the wrong type", () => {
  it.each([undefined, null, "optimal"])("is an error when it is %s", (claim) => {
    expect(() => verify(factory(), claim as never)).toThrow(errorWith("invalid-option", /must be an object/));
  });

  it.each([{ objective: 36n }, { objective: "36" }, { status: 1n }])("is refused in case %#", (change) => {
    expect(verify(factory(), { status: "optimal", x: [2, 6], duals: [0, 1.5, 1], ...change } as never).valid).toBe(
      false,
    );
  });
});

describe("a term that vanishes between two that cancel", () => {
  const free = { colLower: -Infinity };

  it("does not prove a feasible problem infeasible", () => {
    // x = (1, -1) is feasible. The first and last rows cancel, and leave the middle one unbalanced.
    const A = [
      [1, 1],
      [1, 0],
      [-1, -1],
    ];
    const problem = createProblem({ cost: [0, 0], A, rowLower: [0, 1, 0], ...free });
    expect(verify(problem, { status: "infeasible", certificate: [1, 1e-20, 1] }).valid).toBe(false);
  });

  it("does not prove a bounded problem unbounded", () => {
    // With x₀ = x₂ the first row says x₁ ≤ 0, so the optimum is 0.
    const A = [
      [1, 1, -1],
      [1, 0, -1],
    ];
    const problem = createProblem({ cost: [0, -1, 0], A, rowLower: [-Infinity, 0], rowUpper: 0, ...free });
    expect(verify(problem, { status: "unbounded", x: [0, 0, 0], certificate: [1, 1e-20, 1] }).valid).toBe(false);
  });
});
