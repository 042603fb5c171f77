import type { StepLengths } from "../curvature.js";
import type { LinearSystem } from "../kkt/linear-system.js";
import type { Space } from "../runtime/space.js";
import { Bounds } from "./bounds.js";
import { CentralityCorrectors } from "./correctors.js";
import type { Form } from "./form.js";
import { Direction } from "./iterate.js";
import { Newton } from "./newton.js";
import type { Elimination, Pairs } from "./pairs.js";
import type { Position } from "./position.js";

/**
 * Mehrotra's method, for linear, quadratic and conic programs alike. When to stop is the caller's business.
 * Mehrotra (1992), SIAM J. Optim. 2(4); Nocedal and Wright, Numerical Optimization, chapters 14 and 16.
 */
export class PredictorCorrector {
  /** Those of the latest step. */
  readonly predictor: Direction;
  direction: Direction;
  sigma = 0;
  lengths: StepLengths = { primal: 0, dual: 0 };
  private readonly newton: Elimination;
  private readonly pairs: Pairs;
  private readonly correctors: CentralityCorrectors;

  constructor(
    space: Space,
    form: Form,
    private readonly system: LinearSystem,
    private readonly position: Position,
    extraCorrectors: () => number,
  ) {
    const newton = space.create(Newton, form, system.equations, position.point, position.residuals);
    const bounds = space.create(Bounds, form, position.point);
    const withCones = position.cones?.join(newton, bounds);
    this.newton = withCones ?? newton;
    this.pairs = withCones ?? bounds;
    this.predictor = space.create(Direction, form);
    this.direction = space.create(Direction, form);
    const spare = space.create(Direction, form);
    this.correctors = new CentralityCorrectors(this.pairs, (trial) => this.solve(trial), spare, extraCorrectors);
  }

  step(): void {
    const { pairs, predictor, position } = this;

    // 1. Factorise once.
    this.newton.weigh();
    this.system.factor();

    // 2. Predictor: head straight for the optimum.
    pairs.aimAtOptimum(predictor);
    this.solve(predictor);

    // 3. Centring: the less the predictor achieves, the more the corrector centres.
    const { mu } = position.residuals;
    this.sigma = mu > 0 ? Math.min(1, pairs.muAfter(predictor) / mu) ** 3 : 0;

    // 4. Corrector: solve again with the same factor.
    pairs.aimAtCentre(predictor, this.sigma * mu, this.direction);
    this.solve(this.direction);
    this.direction = this.correctors.improve(this.direction, this.sigma * mu);

    // 5. Step most of the way to the boundary.
    pairs.chooseSteps(this.direction);
    this.lengths = position.steps({ primal: pairs.primal, dual: pairs.dual }, this.direction);
    position.move(this.direction, this.lengths);
  }

  /** Fills in the direction that removes every residual and changes the products sz by its target. */
  private solve(direction: Direction): void {
    this.newton.fold(direction);
    this.system.solve(direction.v);
    this.newton.unfold(direction);
  }
}
