import { updateWeights } from "./devex.js";
import { dualRatioTest, dualStep, LAST_RESORT } from "./ratio-tests.js";
import { jitter, PATIENCE, type Patience, StallGuard } from "./stall-guard.js";
import { MAY_FALL, MAY_RISE, type Tableau } from "./tableau.js";

/** A perturbation, in tolerances. */
const PERTURBATION = 10;

/**
 * Dual simplex with Devex pricing (Forrest and Goldfarb 1992), until no value is beyond its bounds or the basis is
 * repaired. Reduced costs of the wrong sign are first shifted to zero, and left to the primal simplex.
 */
export function dualSimplex(tableau: Tableau, patience: Patience = PATIENCE): void {
  const { x, reducedCost, row, repairs } = tableau;
  const { lower, upper } = tableau.form;
  const weights = new Float64Array(x.length).fill(1);
  const guard = new StallGuard(tableau, patience);
  for (let j = 0; j < x.length; j++) if (tableau.dualViolation(j) > 0) reducedCost[j] = 0;
  while (tableau.repairs === repairs) {
    const leaving = chooseLeaving(tableau, weights, guard.rule.bland);
    if (leaving < 0) return;
    const violation = tableau.primalViolation(leaving);
    const direction = violation < 0 ? 1 : -1;
    tableau.loadRow(leaving);
    let at = dualRatioTest(tableau, direction, Infinity, guard.rule);
    if (at < 0) at = dualRatioTest(tableau, direction, Infinity, LAST_RESORT);
    if (at < 0) {
      // The problem is feasible only to within the solve's tolerance. Verification has the last word on it.
      tableau.primalTolerance[leaving] = 2 * Math.abs(violation);
      guard.record(Infinity);
      continue;
    }
    const entering = row.index[at];
    const pivot = row.value[at];
    const step = dualStep(tableau, at, direction);
    tableau.moveAlongRow(leaving, direction * step);
    tableau.loadColumn(entering);
    tableau.moveAlongColumn(entering, violation / pivot);
    updateWeights(tableau.column, weights, entering, weights[leaving] / (pivot * pivot));
    tableau.exchange(leaving, violation < 0 ? lower[leaving] : upper[leaving], entering, pivot);
    if (guard.record(step)) perturbCosts(tableau);
  }
}

function chooseLeaving(tableau: Tableau, weights: Float64Array, bland: boolean): number {
  const { primalTolerance } = tableau;
  const { slots, variableAt } = tableau.lu;
  let best = -1;
  let bestScore = -Infinity;
  for (let slot = 0; slot < slots; slot++) {
    const j = variableAt[slot];
    if (j < 0) continue;
    const violation = Math.abs(tableau.primalViolation(j));
    if (!(violation > primalTolerance[j])) continue;
    const score = bland ? -j : (violation * violation) / weights[j];
    if (score <= bestScore) continue;
    best = j;
    bestScore = score;
  }
  return best;
}

/** Moves the nonbasic reduced costs a little way off zero. */
function perturbCosts({ reducedCost, freedom, dualTolerance }: Tableau): void {
  for (let j = 0; j < freedom.length; j++) {
    const margin = PERTURBATION * dualTolerance[j] * jitter(j);
    if (freedom[j] === MAY_RISE) reducedCost[j] = Math.max(reducedCost[j], margin);
    else if (freedom[j] === MAY_FALL) reducedCost[j] = Math.min(reducedCost[j], -margin);
  }
}
