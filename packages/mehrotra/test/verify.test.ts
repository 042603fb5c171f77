import { createProblem, verify } from "mehrotra";
import { expect, it } from "vitest";

// The origin is stationary for each Q. It is optimal only where Q curves against the sense in every direction.
it.each([
  ["minimize", [2, 1, 2], true],
  ["maximize", [-2, 1, -2], true],
  ["minimize", [-2, 0, 2], false],
  ["minimize", [1, 2, 1], false],
  ["maximize", [2, 1, 2], false],
] as const)("judges a stationary point when asked to %s with Q from %j", (sense, [a, b, c], valid) => {
  const Q = [
    [a, b],
    [b, c],
  ];
  const problem = createProblem({ sense, cost: [0, 0], Q, colLower: -1, colUpper: 1 });
  expect(verify(problem, { status: "optimal", x: [0, 0], duals: [] }).valid).toBe(valid);
});
