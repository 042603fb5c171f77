import type { Curvature } from "../curvature.js";
import type { Problem } from "../data/problem.js";
import type { Point, Solution } from "../data/solution.js";
import { Arena } from "../data/vectors.js";
import { LinearObjective } from "../ipm/objective.js";
import type { Step } from "../ipm/predictor-corrector.js";
import { Run, type RunSettings } from "../ipm/run.js";
import type { KKTBackend, KKTContext, KKTMatrices } from "../kkt/contract.js";
import { GuardedSolver } from "../kkt/guarded-solver.js";
import { Breakdown } from "../kkt/linear-system.js";
import { DEFAULT_TOLERANCE, type Iteration, type SolveOptions } from "../options.js";
import type { Stage, StageContext } from "../stage.js";
import { type Measured, measure, worstError } from "../verify/measure.js";
import { verifyOptimal } from "../verify/verify.js";
import { Limits, Stop } from "./limits.js";
import type { Pipeline } from "./pipeline.js";

export interface Stack {
  readonly kkt: KKTBackend;
  readonly stages: readonly Stage[];
  readonly curvature?: Curvature;
}

/** What a run needs besides its problem, and a re-solve can keep. */
export interface Workspace {
  readonly solver: GuardedSolver;
  readonly arena: Arena;
}

/** About the number of vectors of length n + m that a run takes. */
const VECTORS_IN_A_RUN = 40;
/** Above this many numbers, a block of its own for each vector wastes less. */
const LARGEST_BLOCK = 2 ** 18;

export function createWorkspace(kkt: KKTBackend, { A, Q }: KKTMatrices, context: KKTContext): Workspace {
  const arena = new Arena(Math.min(VECTORS_IN_A_RUN * (A.rows + A.columns), LARGEST_BLOCK));
  return { solver: new GuardedSolver(kkt, Q ? { A, Q } : { A }, context), arena };
}

export interface RunPlan extends RunSettings {
  readonly phase: Iteration["phase"];
  readonly pipeline: Pipeline;
  /** Default: a new one, for this run alone. */
  readonly workspace?: Workspace;
  /** Sees each iterate, and returns true to end the run. */
  watch(run: Run): boolean;
}

/** One call of `solve`: the limits that its runs share, and the best they have found. */
export class Session {
  readonly tolerance: number;
  readonly limits: Limits;
  readonly context: StageContext;
  best: Measured | undefined;
  backend: Solution["backend"] = { name: "none", reason: "nothing was factorised" };
  start: Solution["start"] = "cold";
  /** The latest breakdown of the backend. */
  trouble: string | undefined;

  constructor(
    readonly problem: Problem,
    readonly stack: Stack,
    readonly options: SolveOptions,
  ) {
    this.tolerance = options.tolerance ?? DEFAULT_TOLERANCE;
    this.limits = new Limits(options);
    this.context = { checkpoint: this.limits.checkpoint, curvature: stack.curvature };
  }

  /** Measures a point on the user's problem, and keeps it if it is the best so far. True if it is optimal. */
  offer(point: Point): boolean {
    const measured = measure(this.problem, point);
    if (!this.best || worstError(measured.accuracy) <= worstError(this.best.accuracy)) this.best = measured;
    return verifyOptimal(this.problem, measured, this.tolerance).valid;
  }

  /** Runs the method on `problem` until the plan's watcher is content, or it stalls or breaks down. */
  run(problem: Problem, plan: RunPlan): void {
    const { kkt, curvature } = this.stack;
    const { solver, arena } = plan.workspace ?? createWorkspace(kkt, problem, this.context);
    try {
      if (plan.escalate) solver.escalate();
      const objective = problem.Q && curvature ? curvature.objective(problem, problem.Q) : new LinearObjective(problem);
      const run = new Run(problem, objective, solver, arena, plan);
      while (!plan.watch(run) && !run.progress.isStalled) {
        this.limits.beginIteration();
        const step = run.step();
        if (this.options.onIteration?.(this.describe(run, step, plan)) !== false) continue;
        plan.watch(run);
        throw new Stop("aborted");
      }
    } catch (error) {
      if (!(error instanceof Breakdown)) throw error;
      this.trouble = error.message;
    } finally {
      this.backend = { name: solver.name, reason: solver.info.reason ?? "it was asked for" };
      if (plan.workspace) arena.reset();
      else solver.dispose();
    }
  }

  private describe({ point, residuals, progress }: Run, step: Step, { phase, pipeline }: RunPlan): Iteration {
    const sense = phase === "main" && this.problem.sense === "maximize" ? -1 : 1;
    return {
      iteration: this.limits.iterations,
      phase,
      mu: residuals.mu,
      sigma: step.sigma,
      primalResidual: progress.primal,
      dualResidual: progress.dual,
      gap: progress.gap,
      primalStep: step.lengths.primal,
      dualStep: step.lengths.dual,
      primalObjective: sense * residuals.primalObjective,
      dualObjective: sense * residuals.dualObjective,
      ...(this.options.trace && phase === "main" && { trace: traceOf(point.x, step, pipeline) }),
    };
  }
}

function traceOf(to: Float64Array, { predictor, direction, lengths }: Step, pipeline: Pipeline): Iteration["trace"] {
  const from = to.map((value, j) => value - lengths.primal * direction.x[j]);
  const predicted = from.map((value, j) => value + predictor.primal * predictor.x[j]);
  return {
    from: pipeline.restoreColumns(from),
    predicted: pipeline.restoreColumns(predicted),
    to: pipeline.restoreColumns(to),
  };
}
