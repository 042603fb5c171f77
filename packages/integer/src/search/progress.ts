import type { SolveOptions } from "@mehrotra/core";
import type { IntegerOptions, SearchIteration } from "../result.js";

/** Unwinds a search that must end early. */
export class Stop extends Error {
  constructor(
    readonly status: "time-limit" | "iteration-limit" | "aborted",
    reason: string,
  ) {
    super(reason);
  }
}

/** The counts, the limits and the reports of a search. Objectives are those of a minimisation. */
export class Progress {
  nodes = 0;
  iterations = 0;
  objective = Infinity;
  /** What is proved of the nodes that are open or were given up. */
  bound = -Infinity;
  private readonly deadline: number;
  private readonly checksPerReport: number;
  private checks = 0;
  private reports = 0;
  private isAborted = false;

  /** Reports come a few times a second, but by a count, which goes with the problem's `size`. */
  constructor(
    private readonly options: SolveOptions & IntegerOptions,
    private readonly sense = 1,
    size = 0,
  ) {
    this.deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
    this.checksPerReport = 2 + 2e6 / (size + 2000);
  }

  get secondsLeft(): number {
    return Math.max(this.deadline - performance.now(), 0) / 1000;
  }

  get iterationsLeft(): number {
    return (this.options.maxIterations ?? Infinity) - this.iterations;
  }

  /** For a solve by the rest of the stack, which then keeps these limits and goes on reporting. */
  continuousOptions(): SolveOptions {
    const { tolerance, onIteration } = this.options;
    const maxIterations = this.iterationsLeft < Infinity ? Math.max(this.iterationsLeft, 0) : undefined;
    return {
      tolerance,
      maxIterations,
      timeLimit: this.secondsLeft,
      onIteration: onIteration && (() => this.goesOn(4)),
    };
  }

  /** Throws where the search must end. */
  readonly checkpoint = (): void => {
    if (this.deadline < Infinity && performance.now() >= this.deadline) {
      throw new Stop("time-limit", "The time limit was reached.");
    }
    if (!this.goesOn(1)) throw new Stop("aborted", "onIteration stopped the solve.");
  };

  spend(iterations: number): void {
    this.iterations += iterations;
    if (this.iterationsLeft <= 0) throw new Stop("iteration-limit", "The iteration limit was reached.");
    this.checkpoint();
  }

  beginNode(): void {
    if (this.nodes === this.options.maxNodes) throw new Stop("iteration-limit", "The node limit was reached.");
    this.nodes++;
    this.checkpoint();
  }

  /** The next checkpoint reports it. */
  improve(objective: number): void {
    this.objective = objective;
    this.checks = this.checksPerReport;
  }

  report(): void {
    const { objective, sense, nodes } = this;
    const bound = Math.min(this.bound, objective);
    const iteration: SearchIteration = {
      iteration: ++this.reports,
      phase: "main",
      mu: 0,
      sigma: 0,
      primalResidual: 0,
      dualResidual: 0,
      gap: objective === Infinity ? Infinity : bound === objective ? 0 : (objective - bound) / Math.abs(objective),
      primalStep: 0,
      dualStep: 0,
      primalObjective: sense * objective + 0,
      dualObjective: sense * bound + 0,
      nodes,
    };
    this.checks = 0;
    this.isAborted ||= this.options.onIteration?.(iteration) === false;
  }

  private goesOn(checks: number): boolean {
    this.checks += checks;
    if (this.checks >= this.checksPerReport) this.report();
    return !this.isAborted;
  }
}
