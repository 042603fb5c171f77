export type ObjectiveDirection = "max" | "min";
export type ConstraintRelation = "min" | "max" | "equal";

/** 0 or "required" is the objective itself. Each higher number only breaks the ties of those below it. */
export type Priority = number | "required" | "strong" | "medium" | "weak";

export interface SolveOptions {
  /** The share by which an integer answer may miss the optimum. Default: 0. */
  tolerance?: number;
  /** Of an integer search, in milliseconds. Default: none. */
  timeout?: number;
  presolve?: boolean;
  /** `true` is an error: only the best point is kept. */
  keep_solutions?: boolean;
  /** This and the rest steer the library's own search. They are valid here, and the search is ours. */
  useMIRCuts?: boolean;
  exitOnCycles?: boolean;
  useIncremental?: boolean;
  nodeSelection?: "best-first" | "depth-first" | "hybrid";
  branching?: "most-fractional" | "pseudocost" | "strong";
}

/** `equal` overrides `min` and `max`. With a weight or a priority the constraint is soft. */
export interface ConstraintBound {
  min?: number;
  max?: number;
  equal?: number;
  weight?: number;
  priority?: Priority;
}

export interface VariableCoefficients {
  [constraint: string]: number;
}

export interface ModelDefinition {
  name?: string;
  /** An attribute of the variables, or a variable; or several, each with its direction. */
  optimize?: string | Record<string, ObjectiveDirection>;
  /** Default: "min". */
  opType?: ObjectiveDirection;
  constraints: Record<string, ConstraintBound | ConstraintRelation>;
  variables: Record<string, VariableCoefficients>;
  ints?: Record<string, boolean | number>;
  binaries?: Record<string, boolean | number>;
  unrestricted?: Record<string, boolean | number>;
  tolerance?: number;
  timeout?: number;
  options?: SolveOptions;
  /** An error: no other program is run. */
  external?: { solver: string; [setting: string]: unknown };
}

/** Variables whose value is 0 are left out. */
export interface SolveResult {
  /** Whether a point was found. */
  feasible: boolean;
  result: number;
  bounded?: boolean;
  isIntegral?: boolean;
  [variable: string]: number | boolean | undefined;
}

export type Solution<Variable extends string = string> = SolveResult & Record<Variable, number | undefined>;

/** What `Model.solve` returns, and `Solve` when `full` is set. */
export interface FullSolution {
  feasible: boolean;
  evaluation: number;
  bounded: boolean;
  solutionSet: Record<string, number>;
  /** With integers, the nodes searched. */
  iter?: number;
  generateSolutionSet(): Record<string, number>;
}

export interface MultiObjectiveResult {
  /** A point at which each objective has its mean over the vertices. */
  midpoint: SolveResult;
  /** The optimum of each objective alone, with every objective's value there. Repeats are left out. */
  vertices: Record<string, number | boolean>[];
  ranges: Record<string, { min: number; max: number }>;
}
