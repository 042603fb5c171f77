import type { Objective } from "../curvature.js";
import type { Problem } from "../data/problem.js";
import type { Point } from "../data/solution.js";
import { type Arena, maxNorm } from "../data/vectors.js";
import type { GuardedSolver } from "../kkt/guarded-solver.js";
import { LinearSystem } from "../kkt/linear-system.js";
import { correctorBudget } from "./correctors.js";
import { Form } from "./form.js";
import type { Iterate } from "./iterate.js";
import { predictorCorrector, type Step } from "./predictor-corrector.js";
import { Progress } from "./progress.js";
import { Residuals } from "./residuals.js";
import { startingPoint } from "./starting-point.js";
import { Unjammer } from "./unjam.js";
import { warmStartingPoint } from "./warm-start.js";

/** As a multiple of the size of the point. */
const DISTANT_SLACK = 1e4;

export interface RunSettings {
  readonly textbook?: boolean;
  /** Begin with the backend's sturdier method, if it has one, and spare no refinement. */
  readonly escalate?: boolean;
  /** Multiplies the usual regularisation. */
  readonly regularisation?: number;
  readonly start?: Point;
}

/** The method set up on one problem, ready to be stepped. */
export class Run {
  readonly point: Iterate;
  readonly residuals: Residuals;
  readonly progress: Progress;
  private readonly unjammer: Unjammer | undefined;
  private latest: Step | undefined;
  private readonly steps: Generator<Step, never>;

  constructor(problem: Problem, objective: Objective, solver: GuardedSolver, arena: Arena, settings: RunSettings) {
    const form = new Form(problem, objective, arena);
    const system = new LinearSystem(solver, problem, arena);
    system.isPatient = settings.escalate ?? false;
    system.regularisation.boost = settings.regularisation ?? 1;
    this.point = settings.start ? warmStartingPoint(form, settings.start) : startingPoint(form, system);
    this.residuals = new Residuals(form);
    this.residuals.update(this.point);
    this.progress = new Progress(form, this.point, this.residuals);
    system.regularisation.reset(typicalWeight(this.point));
    this.unjammer = settings.textbook ? undefined : new Unjammer();
    const correctors = settings.textbook ? 0 : correctorBudget(solver.info);
    this.steps = predictorCorrector(form, system, this.point, this.residuals, correctors);
  }

  step(): Step {
    if (this.latest && this.unjammer?.after(this.latest, this.point)) {
      this.residuals.update(this.point);
      this.progress.forget();
    }
    const { value } = this.steps.next();
    this.latest = value;
    this.progress.update();
    return value;
  }
}

/** The typical z/s. Distant bounds have no say: theirs is next to nothing, whatever the problem's scale. */
function typicalWeight({ v, s, z }: Iterate): number {
  const farthest = DISTANT_SLACK * (1 + maxNorm(v));
  let count = 0;
  let multipliers = 0;
  let inverseSlacks = 0;
  for (let k = 0; k < s.length; k++) {
    if (s[k] > farthest) continue;
    count++;
    multipliers += z[k];
    inverseSlacks += 1 / s[k];
  }
  return count > 0 ? (multipliers * inverseSlacks) / count ** 2 : 1;
}
