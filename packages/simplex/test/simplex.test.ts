import { createProblem, type Problem } from "@mehrotra/core";
import { describe, expect, test } from "vitest";
import { objectiveByHighs } from "../../crossover/test/peer.js";
import { assignment, list, seeded } from "../../crossover/test/problems.js";
import { standardForm } from "../src/standard-form.js";
import { dualSimplex } from "../src/tableau/dual.js";
import { primalSimplex } from "../src/tableau/primal.js";
import { recompute } from "../src/tableau/recompute.js";
import { PATIENCE } from "../src/tableau/stall-guard.js";
import { Tableau } from "../src/tableau/tableau.js";

/** The basis of slacks, with every column at zero. */
function slackTableau(problem: Problem) {
  const form = standardForm(problem);
  const { columns } = form.matrix;
  const start = { x: new Float64Array(columns), reducedCost: new Float64Array(columns), candidates: new Int32Array() };
  const tableau = new Tableau(form, start, () => false);
  tableau.primalTolerance.fill(1e-9);
  tableau.dualTolerance.fill(1e-9);
  recompute(tableau);
  return tableau;
}

function expectOptimal(tableau: Tableau, objective: number) {
  recompute(tableau);
  const { cost, costUnit } = tableau.form;
  const violations = list(cost.length, (j) => Math.abs(tableau.primalViolation(j)) + tableau.dualViolation(j));
  expect(Math.max(...violations)).toBeLessThan(1e-9);
  expect(costUnit * cost.reduce((sum, c, j) => sum + c * tableau.x[j], 0)).toBeCloseTo(objective, 9);
}

// Beale's (1955) example, on which the textbook rule cycles. Its optimum is -1/20.
const BEALE = {
  cost: [-0.75, 150, -0.02, 6],
  A: [
    [0.25, -60, -0.04, 9],
    [0.5, -90, -0.02, 3],
    [0, 0, 1, 0],
  ],
  rowUpper: [0, 0, 1],
};

describe.each([
  ["the usual rules", PATIENCE],
  ["an early perturbation", { perturb: 1, bland: Infinity }],
  ["Bland's rule alone", { perturb: Infinity, bland: 0 }],
])("under %s", (_, patience) => {
  test("the primal simplex solves Beale's example", () => {
    const tableau = slackTableau(createProblem(BEALE));
    primalSimplex(tableau, patience);
    expectOptimal(tableau, -0.05);
  });

  test("the dual simplex solves its dual", () => {
    const A = BEALE.cost.map((_, j) => BEALE.A.map((row) => row[j]));
    const tableau = slackTableau(createProblem({ cost: BEALE.rowUpper, A, rowLower: BEALE.cost.map((c) => -c) }));
    dualSimplex(tableau, patience);
    expectOptimal(tableau, 0.05);
  });

  test.each([1, 2, 3])("both solve degenerate assignment %i from the slack basis", (seed) => {
    const covering = assignment(seeded(seed), 25, 12);
    const dual = slackTableau(covering);
    dualSimplex(dual, patience);
    expectOptimal(dual, objectiveByHighs(covering));

    const packing: Problem = { ...covering, sense: "maximize", rowLower: covering.rowLower.map(() => -Infinity) };
    const primal = slackTableau(packing);
    primalSimplex(primal, patience);
    expectOptimal(primal, objectiveByHighs(packing));
  });
});

test("a singular basis is mended with a slack", () => {
  const A = [
    [1, 2],
    [2, 4],
  ];
  const tableau = slackTableau(createProblem({ cost: [1, 1], A, rowUpper: 1 }));
  tableau.exchange(2, 0, 0, -1);
  tableau.exchange(3, 0, 1, 1);
  expect(tableau.repairs).toBe(1);
  expect([...tableau.basicVariables()].map((j) => j >= 2)).toEqual([true, false]);
});
