import { createProblem, solve } from "mehrotra";
import { expect, test } from "vitest";

const range = (count) => Array.from({ length: count }, (_, k) => k);

// Chebyshev: the best fit to xⁿ on [0, 1] by lower powers misses by 2^(1-2n), at the points (1 + cos(kπ/n)) / 2.
// The tiny powers near 0 are data, and a scaling that takes them for units costs many iterations.
test.each([4, 6, 8])("fits x^%i by lower powers, in few iterations", (n) => {
  const points = range(241).map((k) => (1 + Math.cos((k * Math.PI) / 240)) / 2);
  const powers = (x) => range(n).map((k) => x ** k);
  const problem = createProblem({
    cost: [...range(n).map(() => 0), 1],
    A: points.flatMap((x) => [
      [...powers(x), 1],
      [...powers(x).map((power) => -power), 1],
    ]),
    rowLower: points.flatMap((x) => [x ** n, -(x ** n)]),
    colLower: -Infinity,
  });
  const { status, objective, iterations } = solve(problem);
  expect(status).toBe("optimal");
  expect(objective).toBeCloseTo(2 ** (1 - 2 * n), 7);
  expect(iterations).toBeLessThan(15);
});
