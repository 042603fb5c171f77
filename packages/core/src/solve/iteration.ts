import type { Run } from "../ipm/run.js";
import type { Iteration } from "../options.js";
import type { Pipeline } from "./pipeline.js";

/** The latest step of a run, as `onIteration` sees it. */
export function describeIteration(
  iteration: number,
  phase: Iteration["phase"],
  run: Run,
  pipeline: Pipeline,
  hasTrace: boolean,
): Iteration {
  const { method, progress } = run;
  const { residuals } = run.position;
  const sense = phase === "main" && pipeline.original.sense === "maximize" ? -1 : 1;
  return {
    iteration,
    phase,
    mu: residuals.mu,
    sigma: method.sigma,
    primalResidual: progress.primal,
    dualResidual: progress.dual,
    gap: progress.gap,
    primalStep: method.lengths.primal,
    dualStep: method.lengths.dual,
    primalObjective: sense * residuals.primalObjective,
    dualObjective: sense * residuals.dualObjective,
    ...(hasTrace && phase === "main" && { trace: traceOf(run, pipeline) }),
  };
}

function traceOf({ position, method }: Run, pipeline: Pipeline): Iteration["trace"] {
  const { predictor, direction, lengths } = method;
  const from = position.x.map((value, j) => value - lengths.primal * direction.v[j]);
  const predicted = from.map((value, j) => value + predictor.primal * predictor.v[j]);
  return {
    from: pipeline.restoreColumns(from),
    predicted: pipeline.restoreColumns(predicted),
    to: pipeline.restoreColumns(position.x),
  };
}
