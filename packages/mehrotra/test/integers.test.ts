import { describe, expect, it } from "vitest";
import { errorWith } from "../../core/test/problems.js";
import { compileModel, defineModel, readProblem, solve, verify, writeProblem, writeSolution } from "../src/index.js";

// The van, three crates, the night shift and one loose unit fill the room, for 9 + 12 + 2.5 + 0.5.
const load = defineModel({
  maximize: { van: 9, crates: 4, night: 2.5, loose: 0.5 },
  variables: { van: { binary: true }, crates: { integer: true, max: 4 }, night: { binary: true }, loose: {} },
  constraints: { room: { terms: { van: 6, crates: 3, night: 1, loose: 1 }, max: 17 } },
});
const values = { van: 1, crates: 3, night: 1, loose: 1 };
const problem = compileModel(load);

describe("integers by name", () => {
  it("are solved, with the bound and the nodes", () => {
    expect(solve(load)).toMatchObject({ status: "optimal", objective: 24, values, bound: 24, integerFeasible: true });
    expect(solve(load, { relaxIntegers: true })).toMatchObject({ objective: expect.closeTo(24.8333, 3), vertex: true });
  });

  it("keep a binary's tighter bounds", () => {
    const closed = compileModel({ variables: { a: { binary: true, max: 0 }, b: { binary: true, min: null, max: 7 } } });
    expect([[...closed.colLower], [...closed.colUpper]]).toEqual([
      [0, 0],
      [0, 1],
    ]);
    expect(() => compileModel({ variables: { a: { binary: true, integer: false } } })).toThrow(
      /a binary is an integer/,
    );
  });

  it("take a start by name", () => {
    const start = { van: 0, crates: 2, night: 1 };
    const stopped = solve(load, { start, onIteration: () => false });
    expect(stopped).toMatchObject({ status: "aborted", values: { ...start, loose: 10 } });
    expect(() => solve(load, { start: { vna: 1 } })).toThrow(
      errorWith("invalid-option", /"vna", which is not a variable/),
    );
  });
});

it.each(["mps", "lp", "json"] as const)("integer columns come through %s", (format) => {
  const read = readProblem(writeProblem(problem, format).text).problem;
  expect(solve(read).objective).toBe(read.sense === "maximize" ? 24 : -24);
});

it("writes the search's results to both solution files", () => {
  const solution = solve(problem);
  const { nodes } = solution;
  expect(JSON.parse(writeSolution(problem, solution, "json"))).toMatchObject({ version: 1, bound: 24, nodes, values });
  expect(writeSolution(problem, solution, "csv")).toContain(
    `integer_feasible,,1,,\r\nbound,,24,,\r\nnodes,,${nodes},,`,
  );
});

it("verifies the point of a search, and refuses one that is fractional or breaks a row", () => {
  const solution = solve(problem);
  expect(verify(problem, solution)).toMatchObject({
    valid: true,
    reason: expect.stringMatching(/rests on the search/),
  });
  expect(verify(problem, { ...solution, x: [1, 2.9999999, 1, 1] }).reason).toMatch(/not an integer/);
  expect(verify(problem, { ...solution, x: [1, 4, 1, 0] }).valid).toBe(false);
});

it("refuses the textbook method, which has no integers", () => {
  expect(() => solve(problem, { textbook: true })).toThrow(errorWith("integer-variables", /relaxIntegers/));
});
