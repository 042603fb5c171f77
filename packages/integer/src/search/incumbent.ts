import { type Model, ROUNDING } from "../model.js";
import { objectiveStep } from "../objective-step.js";
import type { Candidate, Referee } from "../referee.js";
import type { Progress } from "./progress.js";

/** The best point so far, and the objective that another must reach to be of interest. */
export class Incumbent {
  best: Candidate | undefined;
  /** A node whose bound exceeds this is pruned. */
  cutoff = Infinity;
  /** What is proved of everything that has been pruned. */
  prunedBound = Infinity;
  /** The optimum is `gridOffset` plus a multiple of `gridStep`, unless that is 0. */
  gridStep = 0;
  private gridOffset = 0;

  constructor(
    private readonly model: Model,
    private readonly referee: Referee,
    private readonly gap: number,
    private readonly progress: Progress,
  ) {}

  get x(): Float64Array | undefined {
    return this.best?.x;
  }

  /** Takes note of the objectives that a model can have. One that a cutoff has reduced may lack the optimum. */
  useGridOf(model: Model): void {
    const step = this.best ? 0 : objectiveStep(model);
    if (step <= this.gridStep) return;
    this.gridStep = step;
    this.gridOffset = model.offset;
  }

  /** The least objective that a bound leaves possible. */
  roundUp(bound: number): number {
    const { gridStep, gridOffset } = this;
    if (gridStep === 0 || !Number.isFinite(bound)) return bound;
    return Math.max(bound, gridOffset + gridStep * Math.ceil((bound - gridOffset - this.margin(bound)) / gridStep));
  }

  /** Rounds a nearly integral point of a model, and keeps it if it is then feasible and better. */
  offer(model: Model, nearly: Float64Array): void {
    const { integer, lower, upper, cost } = model;
    const x = nearly.slice();
    let objective = model.offset;
    for (let j = 0; j < x.length; j++) {
      x[j] = Math.min(Math.max(integer[j] || Math.abs(x[j]) < 1e-11 ? Math.round(x[j]) : x[j], lower[j]), upper[j]);
      objective += cost[j] * x[j];
    }
    if (!(objective < this.progress.objective)) return;
    const lifted = model.lift(x);
    const candidate = this.referee.accept(lifted);
    if (candidate) this.take(candidate);
    else this.complete(lifted);
  }

  /** Finds the best point with the integers of `x`, a point of the first model. False if that failed. */
  complete(x: Float64Array): boolean {
    const candidate = this.referee.complete(x);
    if (candidate) this.take(candidate);
    return candidate !== undefined;
  }

  private take(candidate: Candidate): void {
    const { x, objective } = candidate;
    const { gridStep, gridOffset, progress } = this;
    const { cost } = this.model;
    if (!(objective < progress.objective)) return;
    this.best = candidate;
    progress.improve(objective);
    // At an objective of zero a relative gap means nothing, so the terms and the least cost set a floor.
    let mass = 0;
    let cheapest = Infinity;
    for (let j = 0; j < cost.length; j++) {
      mass += Math.abs(cost[j] * x[j]);
      if (cost[j] !== 0) cheapest = Math.min(cheapest, Math.abs(cost[j]));
    }
    const floor = 1e-12 * mass + (cheapest < Infinity ? 1e-9 * cheapest : 1e-300) + ROUNDING * Math.abs(objective);
    this.cutoff = this.prunedBound = objective - Math.max(0.99 * this.gap * Math.abs(objective), floor);
    const margin = this.margin(objective);
    if (gridStep < 8 * margin || gridStep === 0) return;
    const steps = Math.floor((Math.min(this.cutoff, objective - 2 * margin) + margin / 2 - gridOffset) / gridStep);
    this.cutoff = gridOffset + gridStep * steps + margin;
    this.prunedBound = gridOffset + gridStep * (steps + 1);
  }

  /** What rounding may do to an objective on the grid. */
  private margin(objective: number): number {
    return 1e-5 * this.gridStep + 1e-11 * (Math.abs(objective) + Math.abs(this.gridOffset));
  }
}
