/** One iteration, as `onIteration` sees it. Residuals are relative, and measured on the reduced, scaled problem. */
export interface Iteration {
  /** Counts from 1 over the whole solve. */
  readonly iteration: number;
  /** "main" works on the problem itself; the others solve an auxiliary model in search of a certificate. */
  readonly phase: "main" | "feasibility" | "ray";
  readonly mu: number;
  readonly sigma: number;
  readonly primalResidual: number;
  readonly dualResidual: number;
  readonly gap: number;
  readonly primalStep: number;
  readonly dualStep: number;
  readonly primalObjective: number;
  readonly dualObjective: number;
  /** With `trace`, in the main phase: where the step began, where the predictor alone led, and where it ended. */
  readonly trace?: { readonly from: Float64Array; readonly predicted: Float64Array; readonly to: Float64Array };
}

export interface SolveOptions {
  /** The relative error allowed in each row, each column and the duality gap. Default: 1e-8. */
  readonly tolerance?: number;
  /** Over the whole solve. Default: 500. */
  readonly maxIterations?: number;
  /** In seconds. Default: none. */
  readonly timeLimit?: number;
  /** Treat integer columns as continuous. Default: refuse them. */
  readonly relaxIntegers?: boolean;
  /** Mehrotra's method and nothing else: no stages, extra correctors, second attempts or cleaning of values. */
  readonly textbook?: boolean;
  /** Give `onIteration` the iterates, in the user's own columns. */
  readonly trace?: boolean;
  /** Called after each iteration. Returning `false` ends the solve with status "aborted". */
  readonly onIteration?: (iteration: Iteration) => unknown;
}
