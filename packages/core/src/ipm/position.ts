import type { Curvature, Objective, StepLengths } from "../curvature.js";
import type { Problem } from "../data/problem.js";
import type { Point } from "../data/solution.js";
import { entriesOf } from "../runtime/load.js";
import type { Space } from "../runtime/space.js";
import type { Form } from "./form.js";
import { type Direction, Iterate } from "./iterate.js";
import type { ConePairs } from "./pairs.js";
import { Residuals } from "./residuals.js";

/** The iterate, with its residuals kept up to date. */
export class Position {
  readonly point: Iterate;
  readonly residuals: Residuals;
  /** The leading part of the point's v. */
  readonly x: Float64Array;
  cones: ConePairs | undefined;
  private objective: Objective | undefined;

  constructor(
    space: Space,
    protected readonly form: Form,
    protected problem: Problem,
    private readonly curvature: Curvature | undefined,
    isPrecise = false,
  ) {
    this.point = space.create(Iterate, form);
    this.residuals = space.create(Residuals, form, this.point, isPrecise);
    this.x = this.point.v.subarray(0, form.n);
    this.load(problem);
  }

  load(problem: Problem): void {
    const { residuals } = this;
    const timesQ = (vector: Float64Array): Float64Array => {
      residuals.unbent.set(vector);
      residuals.bend();
      return residuals.bent;
    };
    this.problem = problem;
    this.objective =
      problem.Q && entriesOf(problem.Q) > 0 ? this.curvature?.objective(problem, problem.Q, timesQ) : undefined;
  }

  /** Writes the gradient, and returns the objective. */
  evaluate(): number {
    return this.objective?.evaluate(this.x, this.residuals.gradient) ?? this.residuals.linearObjective();
  }

  /** The lengths to take, given those that the bounds allow. In a linear program each side goes as far as it can. */
  steps(allowed: StepLengths, direction: Direction): StepLengths {
    return this.objective?.steps(allowed, direction.v.subarray(0, this.x.length), this.residuals.dual) ?? allowed;
  }

  move(direction: Direction, { primal, dual }: StepLengths): void {
    this.point.move(direction, primal, dual);
    this.update();
  }

  update(): void {
    const objective = this.evaluate();
    this.residuals.multiply();
    this.cones?.rescale();
    this.residuals.total(objective);
  }

  /** The size of the duals over that of the values. */
  get weight(): number {
    const { xWeight, yWeight } = this.residuals;
    const { n, m, magnitudes } = this.form;
    return (magnitudes.price + yWeight / (m + 1)) / (magnitudes.amount + xWeight / (n + 1));
  }

  get digits(): Point | undefined {
    return undefined;
  }
}
