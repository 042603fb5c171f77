import { createProblem, type FinishContext, type Problem, type Solution, verify } from "@mehrotra/core";
import { solve } from "mehrotra";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { type CrossoverResult, crossover } from "../src/index.js";
import { objectiveByHighs } from "./peer.js";
import { assignment, balancedTransport, flow, general, list, seeded } from "./problems.js";

/** The solution verifies, and everything that is not basic stands where its status says. */
function expectVertex(problem: Problem, solution: Solution & CrossoverResult) {
  expect(solution.crossover?.message).toBe("The solution is an optimal vertex.");
  expect(solution.vertex).toBe(true);
  expect(verify(problem, solution).valid).toBe(true);
  const statuses = [...(solution.basis?.columns ?? []), ...(solution.basis?.rows ?? [])];
  const values = [...solution.x, ...solution.rowActivity];
  const prices = [...solution.reducedCosts, ...solution.duals];
  const lower = [...problem.colLower, ...problem.rowLower];
  const upper = [...problem.colUpper, ...problem.rowUpper];
  const near = (a: number, b: number) => Math.abs(a - b) <= 1e-9 * (1 + Math.abs(a));
  const holds = {
    basic: (k: number) => near(prices[k], 0),
    lower: (k: number) => near(values[k], lower[k]),
    upper: (k: number) => near(values[k], upper[k]),
    fixed: (k: number) => lower[k] === upper[k],
    free: (k: number) => values[k] === 0 && lower[k] === -Infinity && upper[k] === Infinity,
  };
  expect(statuses).toHaveLength(values.length);
  expect(statuses.filter((status) => status === "basic")).toHaveLength(problem.A.rows);
  expect(statuses.findIndex((status, k) => !holds[status](k))).toBe(-1);
}

function smallestSingularValueOfBasis({ A }: Problem, { basis }: CrossoverResult) {
  const columns = list(A.columns + A.rows, (j) => list(A.rows, (i): number => (j === A.columns + i ? -1 : 0)));
  for (let j = 0; j < A.columns; j++) {
    for (let e = A.colStart[j]; e < A.colStart[j + 1]; e++) columns[j][A.rowIndex[e]] = A.values[e];
  }
  const statuses = [...(basis?.columns ?? []), ...(basis?.rows ?? [])];
  const basic = new Matrix(columns.filter((_, j) => statuses[j] === "basic"));
  return Math.min(...new SingularValueDecomposition(basic).diagonal);
}

describe.each([
  ["assignment", assignment],
  ["transport", balancedTransport],
  ["flow", flow],
])("%s problems with heavy ties", (_, generate) => {
  const cases = [...[2, 7, 30].flatMap((size) => [1, 2, 5].map((levels) => [size, levels])), [50, 1], [200, 3]];
  test.each(cases)("of size %i with %i cost levels come back exactly integral", (size, levels) => {
    const problem = generate(seeded(size + levels), size, levels);
    const solution = solve(problem, { vertex: true });
    expectVertex(problem, solution);
    expect(solution.x.every(Number.isInteger)).toBe(true);
    expect(solution.duals.every(Number.isInteger)).toBe(true);
    if (size < 200) expect(solution.objective).toBe(objectiveByHighs(problem));
  });
});

test.each([true, false])("degenerate problems get a regular basis and HiGHS's objective (presolve: %s)", (presolve) => {
  for (let seed = 0; seed < 60; seed++) {
    const problem = general(seeded(seed), 1 + (seed % 19), 2 + (seed % 23), true);
    const solution = solve(problem, { vertex: true, presolve });
    expectVertex(problem, solution);
    expect(smallestSingularValueOfBasis(problem, solution)).toBeGreaterThan(1e-7);
    expect(solution.objective).toBeCloseTo(objectiveByHighs(problem), 7);
  }
});

test("the clean-up mends the guess from a rough interior point", () => {
  let pivots = 0;
  for (let seed = 0; seed < 12; seed++) {
    const problem = general(seeded(seed), 25, 40);
    const solution = solve(problem, { vertex: true, tolerance: 1e-2 });
    expectVertex(problem, solution);
    pivots += solution.crossover?.pivots ?? 0;
  }
  expect(pivots).toBeGreaterThan(0);
});

test.each([0.1, 0.7, 1.5, 10])(
  "a chain that grows by %d a row, whose bases can be all but singular, has a vertex",
  (rate) => {
    const rows = 300;
    const triplets = list(2 * rows, (k): [number, number, number] => [k >> 1, (k + 1) >> 1, k % 2 === 0 ? -rate : 1]);
    const A = { rows, columns: rows + 1, triplets };
    const problem = createProblem({ cost: list(rows + 1, () => 1), A, rowLower: 0, rowUpper: 0, colUpper: 1 });
    const solution = solve(problem, { vertex: true, presolve: false });
    expectVertex(problem, solution);
    expect(solution.objective).toBeCloseTo(0, 8);
  },
);

test("a free column becomes basic even where zero is optimal for it", () => {
  const problem = createProblem({ cost: [0], A: [[1]], rowLower: -1, rowUpper: 1, colLower: -Infinity });
  const solution = solve(problem, { vertex: true });
  expect(solution.basis?.columns).toEqual(["basic"]);
  expect(Math.abs(solution.x[0])).toBe(1);
});

test("a problem without rows, or without columns, has a vertex", () => {
  const box = createProblem({ cost: [1, -1, 0, 0], colLower: [1, 0, 3, -Infinity], colUpper: [2, 5, 3, Infinity] });
  expect(solve(box, { sensitivity: true }).basis).toEqual({ columns: ["lower", "upper", "fixed", "free"], rows: [] });
  const empty = createProblem({ cost: [], A: { rows: 1, columns: 0, triplets: [] }, rowUpper: 1 });
  expect(solve(empty, { sensitivity: true }).basis).toEqual({ columns: [], rows: ["basic"] });
});

test("the result is plain data, the same on every run, and absent unless asked for", () => {
  const problem = balancedTransport(seeded(1), 12, 2);
  expect(structuredClone(solve(problem, { sensitivity: true }))).toEqual(solve(problem, { sensitivity: true }));
  expect(solve(problem, { vertex: true })).not.toHaveProperty("sensitivity");
  expect(solve(problem)).not.toHaveProperty("vertex");
});

describe("without a vertex", () => {
  const problem = assignment(seeded(1), 25, 1);
  const finish = (context: FinishContext) => {
    const interior = solve(problem);
    return {
      interior,
      result: crossover().finish?.(problem, structuredClone(interior), { sensitivity: true }, context),
    };
  };

  test.each([
    ["time limit", { expired: () => true, certify: () => undefined }],
    ["verification", { expired: () => false, certify: () => undefined }],
  ])("the interior optimum comes back and names the reason: %s", (reason, context) => {
    const { interior, result } = finish(context);
    const report = expect.objectContaining({ message: expect.stringContaining(reason) });
    expect(result).toEqual({ ...interior, vertex: false, crossover: report });
  });

  test("an infeasible problem keeps its certificate", () => {
    const infeasible = createProblem({ cost: [1], A: [[1]], rowUpper: -1 });
    const solution = solve(infeasible, { vertex: true });
    expect(solution).toMatchObject({ ...solve(infeasible), status: "infeasible", vertex: false });
    expect(solution.crossover?.message).toContain("infeasible");
  });
});

test("a time limit that passes during ranging leaves the vertex", () => {
  const problem = assignment(seeded(1), 25, 3);
  const vertex = solve(problem, { vertex: true });
  let certified: Solution | undefined;
  const result = crossover().finish?.(
    problem,
    solve(problem),
    { sensitivity: true },
    {
      expired: () => certified !== undefined,
      certify: () => (certified ??= vertex),
    },
  );
  expect(result).toMatchObject({ vertex: true, crossover: { message: expect.stringContaining("ranges") } });
  expect(result).not.toHaveProperty("sensitivity");
});

test.each([
  [{ vertex: true }, [[1]], "unsupported", /"vertex" is for linear programs/],
  [{ sensitivity: true }, [[1]], "unsupported", /"sensitivity" is for linear programs/],
  [{ vertex: "yes" }, undefined, "invalid-option", /"vertex" must be true or false/],
  [{ vertex: false, sensitivity: true }, undefined, "invalid-option", /needs a vertex/],
])("%j with Hessian %j is refused", (options, Q, code, message) => {
  expect(() => solve(createProblem({ cost: [1], Q }), options as object)).toThrow(
    expect.objectContaining({ code, message: expect.stringMatching(message) }),
  );
});
