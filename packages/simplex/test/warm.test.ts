import type { Problem } from "@mehrotra/core";
import { describe, expect, test } from "vitest";
import { objectiveByHighs } from "../../crossover/test/peer.js";
import { assignment, below, general, list, seeded } from "../../crossover/test/problems.js";
import { type SparseRow, WarmSimplex } from "../src/index.js";

function simplexOf({ A, cost, sense, rowLower, rowUpper, colLower, colUpper }: Problem) {
  const rows = list(A.rows, (i): SparseRow => ({ index: [], value: [], lower: rowLower[i], upper: rowUpper[i] }));
  for (let j = 0; j < A.columns; j++) {
    for (let e = A.colStart[j]; e < A.colStart[j + 1]; e++) {
      rows[A.rowIndex[e]].index.push(j);
      rows[A.rowIndex[e]].value.push(A.values[e]);
    }
  }
  const sign = sense === "maximize" ? -1 : 1;
  const simplex = new WarmSimplex({ cost: cost.map((value) => sign * value), rows }, () => {});
  for (let j = 0; j < A.columns; j++) simplex.setBounds(j, colLower[j], colUpper[j]);
  return { simplex, sign };
}

describe("WarmSimplex", () => {
  test.each([false, true])("solves problems with every kind of row and column; degenerate: %s", (ties) => {
    for (let seed = 0; seed < 25; seed++) {
      const problem = general(seeded(seed), 12, 16, ties);
      const { simplex, sign } = simplexOf(problem);
      expect(simplex.solve()).toBe("optimal");
      expect(sign * simplex.bound).toBeCloseTo(objectiveByHighs(problem), 7);
    }
  });

  test("follows changes of the bounds, with trials and saved bases in between", () => {
    const random = seeded(3);
    const problem = assignment(random, 12, 30);
    const { simplex } = simplexOf(problem);
    const colUpper = problem.colUpper.slice();
    const x = new Float64Array(144);
    simplex.solve();
    const first = simplex.save();
    for (let step = 0; step < 25; step++) {
      simplex.readValues(x);
      const used = list(144, (j) => j).filter((j) => x[j] > 0.5)[below(random, 12)];
      colUpper[used] = 0;
      const expected = objectiveByHighs({ ...problem, colUpper });
      const basis = simplex.save();
      simplex.setBounds(used, 0, 0);
      expect(simplex.trial(Infinity, 1000)).toBeCloseTo(expected, 2);
      expect(simplex.trial(expected - 0.5, 1000)).toBe(Infinity);
      expect(simplex.save()).toEqual(basis);
      if (step % 5 === 0) simplex.load(first);
      expect(simplex.solve(expected + 0.5)).toBe("optimal");
      expect(simplex.bound).toBeCloseTo(expected, 8);
    }
  });

  test("proves infeasibility by an inequality that holds for every point of the rows", () => {
    const simplex = new WarmSimplex(
      { cost: Float64Array.of(1, 1), rows: [{ index: [0, 1], value: [1, 2], lower: 6, upper: 9 }] },
      () => {},
    );
    simplex.setBounds(0, 0, 1);
    simplex.setBounds(1, 0, 2);
    expect(simplex.solve()).toBe("infeasible");
    const slope = new Float64Array(2);
    const constant = simplex.readProof(slope);
    expect([slope[1] / slope[0], constant / slope[0]]).toEqual([2, expect.closeTo(-6, 10)]);
    expect(slope[0]).toBeLessThan(0);
  });

  test("meets a ray", () => {
    const simplex = new WarmSimplex(
      { cost: Float64Array.of(-1, 0), rows: [{ index: [0, 1], value: [1, -1], lower: 0, upper: 1 }] },
      () => {},
    );
    for (const j of [0, 1]) simplex.setBounds(j, 0, Infinity);
    expect(simplex.solve()).toBe("unbounded");
  });
});
