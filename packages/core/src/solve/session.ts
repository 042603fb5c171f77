import type { Restate } from "../conic.js";
import type { Curvature } from "../curvature.js";
import type { Problem } from "../data/problem.js";
import type { Point, Solution } from "../data/solution.js";
import type { Arrays } from "../data/vectors.js";
import type { Extension } from "../extension.js";
import { Run } from "../ipm/run.js";
import type { Care } from "../kkt/care.js";
import type { KKTBackend } from "../kkt/contract.js";
import { Breakdown } from "../kkt/guarded-solver.js";
import { DEFAULT_TOLERANCE, type Iteration, type SolveOptions } from "../options.js";
import { isAffordable, preciseBackend } from "../precise/backend.js";
import type { Stage, StageContext } from "../stage.js";
import type { Examiner } from "../verify/examiner.js";
import { Evidence } from "./evidence.js";
import { describeIteration } from "./iteration.js";
import { Limits, Stop } from "./limits.js";
import { Pipeline } from "./pipeline.js";

/** What a precise run may cost where there is a claim already, as shares of what it may cost where there is none. */
const SHARE_FOR_TOLERABLE = 0.1;
const SHARE_FOR_DOUBT = 0.005;

export interface Stack {
  readonly kkt: KKTBackend;
  readonly stages: readonly Stage[];
  readonly extensions: readonly Extension[];
  readonly curvature?: Curvature;
  readonly restate?: Restate;
  /** Those of core and of every extension. */
  readonly optionNames: readonly string[];
}

/** One call of `solve`: the limits that its runs share, and the evidence that they have found. */
export class Session {
  readonly problem: Problem;
  readonly evidence: Evidence;
  backend: Solution["backend"] = { name: "none", reason: "nothing was factorised" };
  start: Solution["start"] = "cold";
  /** The latest breakdown of a backend. */
  trouble: string | undefined;
  private factorFlops = 0;

  constructor(
    readonly stack: Stack,
    examiner: Examiner,
    readonly options: SolveOptions,
    readonly limits: Limits = new Limits(options),
  ) {
    this.problem = examiner.problem;
    this.evidence = new Evidence(examiner, options.tolerance ?? DEFAULT_TOLERANCE, stack.curvature);
  }

  reduce(stages: readonly Stage[], arrays?: Arrays): Pipeline {
    const { checkpoint } = this.limits;
    const context: StageContext = {
      checkpoint,
      arrays,
      curvature: this.stack.curvature,
      units: this.evidence.examiner.units.sizes,
    };
    return Pipeline.apply(this.problem, stages, context);
  }

  /** Whether a precise run is quick enough to be worth it even where there is a claim already. */
  get isSmall(): boolean {
    return this.affords(SHARE_FOR_DOUBT);
  }

  get affordsPrecision(): boolean {
    return this.evidence.claim ? this.isSmall : this.affords(1);
  }

  /** Lends `use` a run on `problem`, unless it is too large for that much care. */
  withRun(problem: Problem, care: Care, use: (run: Run) => void): void {
    const { curvature } = this.stack;
    const kkt = care === "precise" ? preciseBackend(problem, () => run.position.weight) : this.stack.kkt;
    if (!kkt) return;
    const { conic } = this.evidence.examiner;
    const { textbook } = this.options;
    const run: Run = new Run(problem, { kkt, care, curvature, conic, context: this.limits, textbook });
    try {
      use(run);
    } finally {
      run.dispose();
    }
  }

  /** Steps a run until `isDone`, which sees each iterate, or until it stalls or breaks down. */
  iterate(run: Run, phase: Iteration["phase"], pipeline: Pipeline, isDone: () => boolean, earlier?: Point): void {
    const { onIteration, trace = false } = this.options;
    try {
      this.factorFlops = Math.max(this.factorFlops, run.solver.info.factorFlops ?? 0);
      this.evidence.isLarge = !this.affords(SHARE_FOR_TOLERABLE);
      run.start(earlier);
      while (!isDone() && !run.progress.isStalled) {
        this.limits.beginIteration();
        run.step();
        if (onIteration?.(describeIteration(this.limits.iterations, phase, run, pipeline, trace)) !== false) continue;
        isDone();
        throw new Stop("aborted");
      }
    } catch (error) {
      if (!(error instanceof Breakdown)) throw error;
      this.trouble = error.message;
    } finally {
      this.backend = { name: run.solver.name, reason: run.solver.info.reason ?? "it was asked for" };
    }
  }

  /** There is no precise run for cones. */
  private affords(share: number): boolean {
    return !this.problem.cones && isAffordable(this.problem, this.factorFlops, share);
  }
}
