import type { FinishContext, Point, Solution } from "@mehrotra/core";
import { Abandoned, dualSimplex, primalSimplex, recompute, type Tableau } from "@mehrotra/simplex";
import { pushDuals, pushPrimals } from "./push.js";

/** In the problem's own units. The clean-up works to the first, and to the next where its vertex does not verify. */
const TOLERANCES = [1e-10, 1e-13, 1e-15];
/** Runs of the simplex method for each tolerance. Undoing one run's shifts can leave work for another. */
const MOST_RUNS = 12;
/** A basic value this near a bound, relatively, is reported on it. */
const SNAP = 1e-13;

/** Takes the tableau from its guess to an optimal basis, and returns the verified solution there. */
export function findVertex(tableau: Tableau, context: FinishContext): Solution {
  setTolerances(tableau, TOLERANCES[0]);
  push(tableau);
  for (const tolerance of TOLERANCES) {
    if (tolerance !== TOLERANCES[0]) setTolerances(tableau, tolerance);
    cleanUp(tableau);
    const solution = context.certify(userPoint(tableau, true)) ?? context.certify(userPoint(tableau, false));
    if (solution) return solution;
  }
  throw new Abandoned("the basic solution did not pass verification");
}

/** Leaves a basic solution of the true data, which is optimal but for the errors of the interior point. */
function push(tableau: Tableau): void {
  for (let attempt = 0; attempt < MOST_RUNS; attempt++) {
    const { repairs } = tableau;
    pushDuals(tableau);
    pushPrimals(tableau);
    if (tableau.repairs === repairs) recompute(tableau);
    if (tableau.repairs === repairs) return;
  }
  throw new Abandoned("the basis kept turning singular");
}

function cleanUp(tableau: Tableau): void {
  for (let run = 0; run < MOST_RUNS; run++) {
    const { repairs } = tableau;
    if (!isPrimalFeasible(tableau)) dualSimplex(tableau);
    else if (!isDualFeasible(tableau)) primalSimplex(tableau);
    else return;
    if (tableau.repairs === repairs) recompute(tableau);
    if (tableau.repairs !== repairs) push(tableau);
  }
}

function isPrimalFeasible(tableau: Tableau): boolean {
  const { primalTolerance } = tableau;
  for (let j = 0; j < primalTolerance.length; j++) {
    if (Math.abs(tableau.primalViolation(j)) > primalTolerance[j]) return false;
  }
  return true;
}

function isDualFeasible(tableau: Tableau): boolean {
  const { dualTolerance } = tableau;
  for (let j = 0; j < dualTolerance.length; j++) if (tableau.dualViolation(j) > dualTolerance[j]) return false;
  return true;
}

function setTolerances({ primalTolerance, dualTolerance }: Tableau, tolerance: number): void {
  primalTolerance.fill(tolerance);
  dualTolerance.fill(tolerance);
}

/** With `tidy`, values within rounding of a bound or beyond it are put on it, and duals of the wrong sign on zero. */
function userPoint(tableau: Tableau, tidy: boolean): Point {
  const { matrix, lower, upper, unit, costUnit } = tableau.form;
  const x = new Float64Array(matrix.columns - matrix.rows);
  const duals = new Float64Array(matrix.rows);
  for (let j = 0; j < x.length; j++) {
    let value = tableau.x[j];
    const margin = SNAP * (1 + Math.abs(value));
    if (tidy && value - lower[j] <= Math.min(margin, upper[j] - value)) value = lower[j];
    else if (tidy && upper[j] - value <= margin) value = upper[j];
    // Adding zero turns -0 into 0.
    x[j] = value * unit[j] + 0;
  }
  for (let i = 0, j = x.length; i < duals.length; i++, j++) {
    if (!(tidy && tableau.dualViolation(j) > 0)) duals[i] = (tableau.reducedCost[j] * costUnit) / unit[j] + 0;
  }
  return { x, duals };
}
