import { TimeLimitReached } from "../errors.js";
import { DEFAULT_MAX_ITERATIONS, type SolveOptions } from "../options.js";

/** Unwinds a solve that must end early. */
export class Stop extends Error {
  constructor(readonly status: "iteration-limit" | "aborted") {
    super(status);
  }
}

/** The iterations and the time that a whole solve may spend. */
export class Limits {
  iterations = 0;
  private readonly maxIterations: number;
  private readonly deadline: number;

  constructor({ maxIterations = DEFAULT_MAX_ITERATIONS, timeLimit = Infinity }: SolveOptions) {
    this.maxIterations = maxIterations;
    this.deadline = timeLimit === Infinity ? Infinity : performance.now() + 1000 * timeLimit;
  }

  readonly expired = (): boolean => this.deadline < Infinity && performance.now() >= this.deadline;

  readonly checkpoint = (): void => {
    if (this.expired()) throw new TimeLimitReached();
  };

  /** Throws unless another iteration may begin. */
  beginIteration(): void {
    if (this.iterations >= this.maxIterations) throw new Stop("iteration-limit");
    this.checkpoint();
    this.iterations++;
  }
}
