import { elasticModel, homogeneousModel } from "../certificates/models.js";
import { rayConstraints } from "../certificates/ray.js";
import type { Point } from "../data/solution.js";
import type { Run } from "../ipm/run.js";
import type { Care } from "../kkt/care.js";
import { Grade, strictness } from "../verify/grade.js";
import type { Pipeline } from "./pipeline.js";
import type { Session } from "./session.js";

/** From this error on, the bounds that bind can usually be told. */
const WORTH_POLISHING = 1e-7;
/** Further iterations that a doubtful optimum gets in which to become sure. */
const DOUBTS_ALLOWED = 2;
/** An auxiliary model is solved well enough to show a certificate from here on. */
const NEAR_OPTIMUM = 1e-5;
/** Below this, its objective is rounding. */
const VANISHED = 1e-14;

/** A point of the reduced problem, and the iterations after which a cold start would have been quicker. */
export interface WarmStart {
  readonly point: Point;
  readonly mostIterations: number;
}

/** Runs the method on the problem itself. An iterate that runs away is tried as a certificate. */
export function seekOptimum(session: Session, pipeline: Pipeline, run: Run, warm?: WarmStart): void {
  const { evidence, limits } = session;
  const { tolerance } = evidence;
  const lastIteration = limits.iterations + (warm?.mostIterations ?? Infinity);
  const strict = strictness(tolerance);
  const isPrecise = run.care === "precise";
  const polishes = !isPrecise && !session.options.textbook;
  let leastError = Infinity;
  let doubts = 0;
  const offer = (point: Point, digits?: Point): Grade =>
    evidence.offerOptimum(pipeline.restorePoint(point), digits && pipeline.restorePoint(digits));

  const isFinal = (grade: Grade): boolean => {
    // Without polishing, the values of a precise run come to their bounds only as the gap closes.
    if (isPrecise) return run.progress.gap <= tolerance ** 3;
    return (
      !polishes ||
      (run.cones ? !run.cones.sharpen(run.progress.gap) : grade === Grade.sure || ++doubts > DOUBTS_ALLOWED)
    );
  };

  const isDone = (): boolean => {
    const { progress, position } = run;
    if (progress.error < leastError) run.remember();
    leastError = Math.min(leastError, progress.error);
    if (polishes && progress.distance <= Math.max(tolerance, WORTH_POLISHING)) {
      const polished = run.polished(strict);
      // Doubt that polishing leaves is beyond this precision.
      if (polished && offer(polished) > Grade.none) return true;
    }
    const isClose = progress.gap <= tolerance && progress.distance <= 100 * tolerance;
    const grade = isClose ? offer(run.current(), position.digits) : Grade.none;
    // A step that was to sharpen an optimum and has spoilt it is the last.
    if (grade > Grade.none ? isFinal(grade) : run.cones && evidence.claim === "optimal") return true;
    if (progress.suggestsInfeasible && evidence.offerProof(pipeline, position.point.y) === Grade.sure) return true;
    if (progress.suggestsUnbounded && evidence.offerRay(pipeline, position.x) === Grade.sure) return true;
    return limits.iterations >= lastIteration;
  };
  try {
    session.iterate(run, "main", pipeline, isDone, warm?.point);
  } finally {
    if (leastError < Infinity && !evidence.isSure && !(run.cones && evidence.claim)) offer(run.remembered());
  }
}

/** Minimises the rows' total violation, which ends in a feasible point or in a proof that there is none. */
export function seekFeasiblePoint(session: Session, pipeline: Pipeline, care: Care): void {
  const { evidence } = session;
  const { columns } = pipeline.problem.A;
  const isFeasible = (x: Float64Array, digits?: Float64Array): boolean => {
    const restore = (values: Float64Array): Float64Array => pipeline.restoreColumns(values.subarray(0, columns));
    return evidence.offerFeasiblePoint(restore(x), digits && restore(digits)) === Grade.sure;
  };
  const isProof = (y: Float64Array): boolean => evidence.offerProof(pipeline, y) === Grade.sure;
  if (evidence.feasiblePoint?.feasibility === Grade.sure || isFeasible(new Float64Array(columns))) return;
  const model = elasticModel(pipeline.problem);
  if (model.A.columns === 0) return;
  session.withRun(model, care, (run) =>
    session.iterate(run, "feasibility", pipeline, () => {
      const { progress, position } = run;
      const { primalObjective, dualObjective } = position.residuals;
      if (progress.dual < NEAR_OPTIMUM && dualObjective > 0 && isProof(position.point.y)) return true;
      if (progress.error > WORTH_POLISHING) return false;
      // Far out along a ray, any violation is small beside its terms: so the total must vanish too.
      const hasVanished = dualObjective < primalObjective / 2 + VANISHED;
      if (hasVanished && isFeasible(run.current().x, position.digits?.x)) return true;
      const polished = care === "precise" ? undefined : run.polished(strictness(evidence.tolerance));
      return polished !== undefined && (hasVanished ? isFeasible(polished.x) : isProof(polished.duals));
    }),
  );
}

/** Given a feasible point, minimises the cost over the directions that no bound stops. */
export function seekRay(session: Session, pipeline: Pipeline, care: Care): void {
  const { evidence } = session;
  const { problem } = pipeline;
  if (evidence.ray?.grade === Grade.sure || !evidence.feasiblePoint || problem.A.columns === 0) return;
  const isRay = (x: Float64Array): boolean =>
    evidence.offerRay(pipeline, x.subarray(0, problem.A.columns)) === Grade.sure;
  const model = homogeneousModel(problem, rayConstraints(problem, session.stack.curvature));
  session.withRun(evidence.examiner.conic?.standardise(model) ?? model, care, (run) =>
    session.iterate(run, "ray", pipeline, () => {
      const { progress, position } = run;
      if (progress.primal < NEAR_OPTIMUM && position.residuals.primalObjective < 0 && isRay(position.x)) return true;
      const isClose = progress.error <= WORTH_POLISHING && care !== "precise";
      const polished = isClose ? run.polished(strictness(evidence.tolerance)) : undefined;
      return polished ? isRay(polished.x) || true : progress.error < VANISHED;
    }),
  );
}
