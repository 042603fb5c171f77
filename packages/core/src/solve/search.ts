import { farkasFrom } from "../certificates/farkas.js";
import { elasticModel, homogeneousModel } from "../certificates/models.js";
import { rayConstraints, rayFrom } from "../certificates/ray.js";
import type { Point } from "../data/solution.js";
import type { Run } from "../ipm/run.js";
import { type Measured, measure } from "../verify/measure.js";
import type { Pipeline } from "./pipeline.js";
import type { RunPlan, Session } from "./session.js";

/** A claim, with its evidence verified on the user's problem. */
export type Finding =
  | { readonly status: "optimal" }
  | { readonly status: "infeasible"; readonly multipliers: Float64Array }
  | { readonly status: "unbounded"; readonly point: Measured; readonly direction: Float64Array };

export type Attempt = Omit<RunPlan, "phase" | "watch"> & { readonly mostIterations?: number };

/** Residuals within this multiple of the tolerance make an iterate worth verifying. */
const WORTH_VERIFYING = 100;
/** An auxiliary model is solved well enough to show a certificate from here on. */
const NEAR_OPTIMUM = 1e-5;
/** Below this, its objective is rounding. */
const VANISHED = 1e-14;

/** The three searches: for an optimum, for a feasible point or a proof that there is none, and for an improving ray. */
export class Search {
  private feasiblePoint: Measured | undefined;
  private ray: Float64Array | undefined;
  private proof: Float64Array | undefined;
  private isOptimal = false;

  constructor(private readonly session: Session) {}

  get finding(): Finding | undefined {
    if (this.proof) return { status: "infeasible", multipliers: this.proof };
    if (this.isOptimal) return { status: "optimal" };
    if (this.ray && this.feasiblePoint) return { status: "unbounded", point: this.feasiblePoint, direction: this.ray };
    return undefined;
  }

  forOptimum(attempt: Attempt): void {
    if (this.ray) return;
    const { session } = this;
    const { pipeline, mostIterations = Infinity } = attempt;
    const { rows, columns } = pipeline.problem.A;
    const best: Point = { x: new Float64Array(columns), duals: new Float64Array(rows) };
    const lastIteration = session.limits.iterations + mostIterations;
    let leastError = Infinity;

    const watch = ({ point, progress }: Run): boolean => {
      if (progress.error < leastError) {
        leastError = progress.error;
        best.x.set(point.x);
        best.duals.set(point.y);
      }
      if (progress.gap <= session.tolerance && progress.error <= WORTH_VERIFYING * session.tolerance) {
        this.isOptimal = session.offer(pipeline.restorePoint({ x: point.x, duals: point.y }));
        if (this.isOptimal) return true;
      }
      if (progress.suggestsInfeasible && this.tryProof(pipeline, point.y)) return true;
      if (progress.suggestsUnbounded && this.tryRay(pipeline, point.x)) return true;
      return session.limits.iterations >= lastIteration;
    };
    try {
      if (columns > 0) session.run(pipeline.problem, { ...attempt, phase: "main", watch });
    } finally {
      this.isOptimal ||= session.offer(pipeline.restorePoint(best)) && !this.proof && !this.ray;
    }
  }

  forFeasiblePoint(attempt: Attempt): void {
    const { pipeline } = attempt;
    if (this.feasiblePoint || this.tryPoint(pipeline, new Float64Array(pipeline.problem.A.columns))) return;
    this.forLeastViolation(attempt);
  }

  /** Ends in a feasible point or a proof that there is none, whatever has been found before. */
  forLeastViolation(attempt: Attempt): void {
    const { session } = this;
    const { pipeline } = attempt;
    const { columns } = pipeline.problem.A;
    const watch = ({ point, residuals, progress }: Run): boolean => {
      if (progress.dual < NEAR_OPTIMUM && residuals.dualObjective > 0 && this.tryProof(pipeline, point.y)) return true;
      // Far out along a ray, any violation is small beside its terms: so the total must vanish too.
      const { primalObjective, dualObjective } = residuals;
      const isClosed = progress.error <= session.tolerance && dualObjective < primalObjective / 2 + VANISHED;
      return isClosed && this.tryPoint(pipeline, point.x.subarray(0, columns));
    };
    const model = elasticModel(pipeline.problem);
    if (model.A.columns > 0) session.run(model, { ...attempt, phase: "feasibility", watch });
  }

  forRay(attempt: Attempt): void {
    const { pipeline } = attempt;
    if (this.ray || !this.feasiblePoint || pipeline.problem.A.columns === 0) return;
    const watch = ({ point, residuals, progress }: Run): boolean => {
      if (progress.primal < NEAR_OPTIMUM && residuals.primalObjective < 0 && this.tryRay(pipeline, point.x))
        return true;
      return progress.error < VANISHED;
    };
    const constraints = rayConstraints(pipeline.problem, this.session.stack.curvature);
    this.session.run(homogeneousModel(pipeline.problem, constraints), { ...attempt, phase: "ray", watch });
  }

  private tryPoint(pipeline: Pipeline, x: Float64Array): boolean {
    const { problem, tolerance } = this.session;
    const restored = pipeline.restorePoint({ x, duals: new Float64Array(pipeline.problem.A.rows) }).x;
    const measured = measure(problem, { x: restored, duals: new Float64Array(problem.A.rows) });
    const isFeasible = measured.accuracy.primal <= tolerance;
    if (isFeasible) this.feasiblePoint = measured;
    return isFeasible;
  }

  /** Noise is dropped on the reduced problem first, where it is smallest beside the proof. */
  private tryProof(pipeline: Pipeline, y: Float64Array): boolean {
    this.proof = farkasFrom(this.session.problem, pipeline.restoreFarkas(farkasFrom(pipeline.problem, y) ?? y));
    return this.proof !== undefined;
  }

  private tryRay(pipeline: Pipeline, x: Float64Array): boolean {
    const { problem, stack } = this.session;
    const reduced = rayFrom(pipeline.problem, x, stack.curvature);
    this.ray = reduced && rayFrom(problem, pipeline.restoreRay(reduced), stack.curvature);
    return this.ray !== undefined;
  }
}
