import { createProblem } from "mehrotra";
import { expect, it } from "vitest";
import { faultOf, provenOptimum } from "../src/measure/check.js";

// Minimise x + 2y with x + y ≥ 1, beside a row whose huge bound must not excuse the first.
const A = [
  [1, 1],
  [1, 0],
];
const problem = createProblem({ cost: [1, 2], A, rowLower: [1, -1e12] });
const optimum = { status: "optimal", objective: 1 };
const claim = (x: number[], duals = [1, 0], status = "optimal") => ({
  status,
  milliseconds: 1,
  x: Float64Array.from(x),
  duals: Float64Array.from(duals),
});

it.each([
  [claim([1, 0]), undefined],
  [claim([1 + 5e-7, 0]), undefined],
  [claim([1 + 5e-6, 0]), "wrong objective"],
  [claim([0, 0.5]), "infeasible point"],
  [claim([3, -1]), "infeasible point"],
  [claim([1, Number.NaN]), "infeasible point"],
  [claim([1]), "infeasible point"],
  [claim([1, 0], [1, 0], "infeasible"), "wrongly infeasible"],
  [claim([1, 0], [1, 0], "inaccurate"), "inaccurate"],
])("judges answer %#", (answer, fault) => {
  expect(faultOf(problem, answer, optimum)).toBe(fault);
});

it("takes an optimum only from multipliers that prove it", () => {
  const [gapped, dualInfeasible] = [claim([0, 1]), claim([0, 1], [2, 0])];
  expect(provenOptimum(problem, [gapped, dualInfeasible])).toBeUndefined();
  expect(provenOptimum(problem, [gapped, dualInfeasible, claim([1, 0])])).toEqual(optimum);
  expect(faultOf(problem, gapped, undefined)).toBe("unproven");
});

it.each([
  ["second-order", [5, 3, 4], undefined],
  ["second-order", [4.99, 3, 4], "infeasible point"],
  ["rotated", [1, 8, 4], undefined],
  ["rotated", [1, 7.9, 4], "infeasible point"],
  ["rotated", [-1, -8, 4], "infeasible point"],
])("judges a point against a %s cone: %j", (kind, x, fault) => {
  const conic = createProblem({ cost: [0, 0, 0], colLower: -9, cones: [{ kind, members: [0, 1, 2] }] });
  expect(faultOf(conic, claim(x), { status: "optimal", objective: 0 })).toBe(fault);
});
