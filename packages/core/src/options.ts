import { MehrotraError } from "./errors.js";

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

export const DEFAULT_TOLERANCE = 1e-8;
export const DEFAULT_MAX_ITERATIONS = 500;

const isBoolean = (value: unknown): boolean => typeof value === "boolean";
const isNumber = (value: unknown): value is number => typeof value === "number";

const RULES: Record<keyof SolveOptions, readonly [expected: string, accepts: (value: unknown) => boolean]> = {
  tolerance: ["a number between 0 and 1", (value) => isNumber(value) && value > 0 && value < 1],
  maxIterations: ["a whole number, 0 or more", (value) => isNumber(value) && value >= 0 && Math.floor(value) === value],
  timeLimit: ["a number of seconds, 0 or more", (value) => isNumber(value) && value >= 0],
  relaxIntegers: ["true or false", isBoolean],
  textbook: ["true or false", isBoolean],
  trace: ["true or false", isBoolean],
  onIteration: ["a function", (value) => typeof value === "function"],
};

export const OPTION_NAMES = /* @__PURE__ */ Object.keys(RULES) as (keyof SolveOptions)[];

export function checkOptionValues(options: SolveOptions): void {
  for (const name of OPTION_NAMES) {
    const value = options[name];
    const [expected, accepts] = RULES[name];
    if (value === undefined || accepts(value)) continue;
    const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
    throw new MehrotraError("invalid-option", `${name} must be ${expected}, but is ${shown}.`);
  }
}
