import { createProblem, solve } from "mehrotra";
import { expect, test } from "vitest";

// Minimise Σ ½ wⱼ (xⱼ - tⱼ)² for w = (1, 2, 3, 4) and t = (3, -1, 2, 5), with Σ xⱼ = -16. Then xⱼ = tⱼ + y / wⱼ and y = -12.
test.each([1e6, 1e10, 1e15, 1e19])("bounds of ±%d in place of none change nothing", (far) => {
  const problem = createProblem({
    cost: [-3, 2, -6, -20],
    Q: { rows: 4, columns: 4, triplets: [0, 1, 2, 3].map((j) => [j, j, j + 1]) },
    A: [[1, 1, 1, 1]],
    rowLower: -16,
    rowUpper: -16,
    colLower: -far,
    colUpper: far,
  });
  const { status, x, duals } = solve(problem);
  expect(status).toBe("optimal");
  for (const [j, value] of [-9, -7, -2, 2].entries()) expect(x[j]).toBeCloseTo(value, 6);
  expect(duals[0]).toBeCloseTo(-12, 6);
});
