import { updateWeights } from "./devex.js";
import { blockingBound, LAST_RESORT, primalRatioTest, primalStep } from "./ratio-tests.js";
import { jitter, PATIENCE, type Patience, StallGuard } from "./stall-guard.js";
import type { Tableau } from "./tableau.js";

/** A perturbation, in tolerances. */
const PERTURBATION = 10;

/** Primal simplex with Devex pricing (Harris 1973), until no reduced cost has the wrong sign or the basis is repaired. */
export function primalSimplex(tableau: Tableau, patience: Patience = PATIENCE): void {
  const { x, reducedCost, column, repairs } = tableau;
  const { lower, upper } = tableau.form;
  const weights = new Float64Array(x.length).fill(1);
  const guard = new StallGuard(tableau, patience);
  while (tableau.repairs === repairs) {
    const entering = chooseEntering(tableau, weights, guard.rule.bland);
    if (entering < 0) return;
    const direction = reducedCost[entering] < 0 ? 1 : -1;
    const farBound = direction > 0 ? upper[entering] : lower[entering];
    let step = Math.abs(farBound - x[entering]);
    tableau.loadColumn(entering);
    let at = primalRatioTest(tableau, direction, step, guard.rule);
    if (at < 0 && step === Infinity) at = primalRatioTest(tableau, direction, step, LAST_RESORT);
    if (at >= 0) {
      const leaving = column.index[at];
      const pivot = column.value[at];
      step = primalStep(tableau, at, direction);
      tableau.moveAlongColumn(entering, direction * step);
      tableau.loadRow(leaving);
      tableau.moveAlongRow(leaving, -reducedCost[entering] / pivot);
      updateWeights(tableau.row, weights, leaving, weights[entering] / (pivot * pivot));
      tableau.exchange(leaving, blockingBound(tableau, at, direction), entering, pivot);
    } else if (step < Infinity) {
      tableau.moveAlongColumn(entering, direction * step);
      tableau.place(entering, farBound);
    } else {
      // The problem has an optimum, so this ray is rounding error. Verification has the last word on it.
      tableau.dualTolerance[entering] = 2 * Math.abs(reducedCost[entering]);
    }
    if (guard.record(step)) perturbValues(tableau);
  }
}

function chooseEntering(tableau: Tableau, weights: Float64Array, bland: boolean): number {
  const { dualTolerance } = tableau;
  let best = -1;
  let bestScore = -1;
  for (let j = 0; j < weights.length; j++) {
    const violation = tableau.dualViolation(j);
    if (!(violation > dualTolerance[j])) continue;
    if (bland) return j;
    const score = (violation * violation) / weights[j];
    if (score <= bestScore) continue;
    best = j;
    bestScore = score;
  }
  return best;
}

/** Moves the basic values a little way off their bounds. */
function perturbValues(tableau: Tableau): void {
  const { x, primalTolerance } = tableau;
  const { lower, upper } = tableau.form;
  for (const j of tableau.basicVariables()) {
    const margin = Math.min(PERTURBATION * primalTolerance[j], (upper[j] - lower[j]) / 4) * jitter(j);
    x[j] = Math.min(Math.max(x[j], lower[j] + margin), upper[j] - margin);
  }
}
