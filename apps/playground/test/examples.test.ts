import { readProblem, solve } from "mehrotra";
import { expect, test } from "vitest";
import { examples } from "../src/examples/examples.js";

test.each(examples.filter(({ name }) => !name.includes("long")))("$name is what its name says", ({ name, text }) => {
  const { problem, warnings } = readProblem(text());
  expect(warnings).toEqual([]);
  expect(problem.Q !== undefined).toBe(name.includes("QP"));
  expect(solve(problem).status).toBe(name.match(/infeasible|unbounded/)?.[0] ?? "optimal");
});
