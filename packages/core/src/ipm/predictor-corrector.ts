import type { StepLengths } from "../curvature.js";
import type { LinearSystem } from "../kkt/linear-system.js";
import { aimAtCentre, aimAtOptimum, muAfter } from "./centring.js";
import { CentralityCorrectors } from "./correctors.js";
import type { Form } from "./form.js";
import { Direction, type Iterate } from "./iterate.js";
import { Newton } from "./newton.js";
import type { Residuals } from "./residuals.js";
import { stepLengths } from "./step-lengths.js";

export interface Step {
  readonly predictor: Direction;
  readonly sigma: number;
  readonly direction: Direction;
  readonly lengths: StepLengths;
}

/**
 * Mehrotra's method, for linear and quadratic programs alike. It moves `point`, keeps `residuals` up to date and
 * yields after each step; when to stop is the caller's business.
 * Mehrotra (1992), SIAM J. Optim. 2(4); Nocedal and Wright, Numerical Optimization, chapters 14 and 16.
 */
export function* predictorCorrector(
  form: Form,
  system: LinearSystem,
  point: Iterate,
  residuals: Residuals,
  extraCorrectors: number,
): Generator<Step, never> {
  const newton = new Newton(form, system, point, residuals);
  const correctors = new CentralityCorrectors(form, newton, extraCorrectors);
  const predictor = new Direction(form);
  let direction = new Direction(form);

  while (true) {
    // 1. Factorise once.
    newton.factorise();

    // 2. Predictor: head straight for the optimum.
    aimAtOptimum(point, predictor);
    newton.solve(predictor);

    // 3. Centring: the less the predictor achieves, the more the corrector centres.
    const { mu } = residuals;
    const sigma = mu > 0 ? Math.min(1, muAfter(point, predictor, predictor) / mu) ** 3 : 0;

    // 4. Corrector: solve again with the same factor.
    aimAtCentre(point, predictor, sigma * mu, direction);
    newton.solve(direction);
    direction = correctors.improve(point, direction, sigma * mu);

    // 5. Step most of the way to the boundary.
    const lengths = form.objective.steps(stepLengths(point, direction), direction.x, residuals.dual);
    point.move(direction, lengths);
    residuals.update(point);

    yield { predictor, sigma, direction, lengths };
  }
}
