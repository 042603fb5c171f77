import { compileModel, solve } from "mehrotra";
import { expect, test } from "vitest";

const tie = {
  minimize: { a: 1, b: 1 },
  variables: ["a", "b"],
  constraints: { one: { terms: { a: 1, b: 1 }, equal: 1 } },
};

test("a linear model gets a vertex by default", () => {
  for (const solution of [solve(tie), solve(tie, { vertex: undefined })]) {
    expect(solution.vertex).toBe(true);
    expect(Object.values(solution.values).sort()).toEqual([0, 1]);
  }
});

test.each([{ vertex: false }, { textbook: true }])("with %j it gets the middle of the tie", (options) => {
  const solution = solve(tie, { presolve: false, ...options });
  expect(solution.vertex).toBeUndefined();
  expect(solution.values.a).toBeCloseTo(0.5, 6);
});

test("a problem in matrix form and a quadratic model get none", () => {
  expect(solve(compileModel(tie))).not.toHaveProperty("vertex");
  const quadratic = { ...tie, quadratic: { a: { a: 1 }, b: { b: 1 } } };
  expect(solve(quadratic).values.a).toBeCloseTo(0.5, 6);
  expect(() => solve(quadratic, { vertex: true })).toThrow(/linear programs only/);
});
