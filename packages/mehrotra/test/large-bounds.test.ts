import { createProblem, type Problem, solve, verify } from "mehrotra";
import { describe, expect, it } from "vitest";
import { objectiveByHighs } from "../../crossover/test/peer.js";
import { list, seeded } from "../../crossover/test/problems.js";

/** Small integer data with a planted optimum. Most multipliers are zero, so the optimal face often has no end. */
function tied(seed: number): Problem {
  const random = seeded(seed);
  const small = () => Math.floor(7 * random()) - 3;
  const x = list(6, small);
  const A = list(4, () => list(6, () => (random() < 0.6 ? small() : 0)));
  const duals = list(4, () => (random() < 0.6 ? 0 : small()));
  const reduced = list(6, () => (random() < 0.6 ? 0 : small()));
  const side = (values: number[], prices: number[], sign: number) =>
    values.map((value, k) => (sign * prices[k] > 0 || random() < 0.3 ? value : -sign * Infinity));
  const activity = A.map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0));
  return createProblem({
    cost: reduced.map((z, j) => A.reduce((sum, row, i) => sum + row[j] * duals[i], z)),
    A,
    rowLower: side(activity, duals, 1),
    rowUpper: side(activity, duals, -1),
    colLower: side(x, reduced, 1),
    colUpper: side(x, reduced, -1),
  });
}

function withInfinityAs(far: number, problem: Problem): Problem {
  const cap = (bounds: Float64Array) => bounds.map((bound) => Math.max(-far, Math.min(bound, far)));
  const { rowLower, rowUpper, colLower, colUpper } = problem;
  return {
    ...problem,
    rowLower: cap(rowLower),
    rowUpper: cap(rowUpper),
    colLower: cap(colLower),
    colUpper: cap(colUpper),
  };
}

describe.each([true, false])("with presolve %s", (presolve) => {
  describe.each([1e20, 1e30, Number.MAX_VALUE])("and %d for no bound", (far) => {
    it("a tie ends at a vertex of ordinary size", () => {
      for (let seed = 0; seed < 100; seed++) {
        const problem = tied(seed);
        const { vertex, objective, x } = solve(withInfinityAs(far, problem), { presolve, sensitivity: true });
        expect(vertex, `seed ${seed}`).toBe(true);
        expect(objective, `seed ${seed}`).toBeCloseTo(objectiveByHighs(problem), 9);
        expect(Math.max(...x.map(Math.abs)), `seed ${seed}`).toBeLessThan(1e6);
      }
    });

    it("a contradiction is proved", () => {
      // The first two rows sum to 0.4 (x + y) ≥ 4, and the third caps that at 3.6.
      const A = [
        [0.1, 0.3],
        [0.3, 0.1],
        [1, 1],
        [1, -1],
      ];
      const problem = createProblem({
        cost: [1, 1],
        A,
        rowLower: [2, 2, -far, -far],
        rowUpper: [far, far, 9, far],
        colLower: -far,
        colUpper: far,
      });
      expect(solve(problem, { presolve }).status).toBe("infeasible");
    });
  });

  // 3 (y - z) is to be 7, and at most 5. At y = -1e9 the miss of 2 is under 1e-9 of the terms.
  it.each([0, 1])("a big-M bound does not hide a contradiction, beside a ray of slope %d", (slope) => {
    const problem = createProblem({
      sense: "maximize",
      cost: [-1, 1, -2, slope],
      A: [
        [0, 3, -3, 0],
        [0, -3, 3, 0],
        [-2, -1, 1, 0],
      ],
      colLower: [0, -1e9, -Infinity, 0],
      colUpper: [4, 1e9, 1e9, Infinity],
      rowLower: [7, -5, -1e9],
      rowUpper: [7, 1e9, -5],
    });
    const solution = solve(problem, { presolve });
    expect(solution.status).toBe("infeasible");
    expect(verify(problem, solution).valid).toBe(true);
  });
});

it("an optimum on a far bound is a vertex there", () => {
  const { x, basis } = solve(createProblem({ cost: [-1, 1], colUpper: 1e30 }), { vertex: true });
  expect([...x]).toEqual([1e30, 0]);
  expect(basis?.columns).toEqual(["upper", "lower"]);
});
