/** Pairs in a `Map`, an array or any other iterable; or an object, where the keys are strings. */
type Keyed<Key, Value> =
  Iterable<readonly [Key, Value]> | ([Key] extends [string] ? Readonly<Partial<Record<Key, Value>>> : never);

/** `equal` overrides the other two. */
export type Constraint = { readonly equal?: number; readonly min?: number; readonly max?: number };

/** Of two entries with one key, the later counts. */
export type Coefficients<ConstraintKey = string> = Keyed<ConstraintKey, number>;

export type OptimizationDirection = "maximize" | "minimize";

export type Model<VariableKey = string, ConstraintKey = string> = {
  /** Default: "maximize". */
  readonly direction?: OptimizationDirection;
  /** Without one, any feasible point is optimal. */
  readonly objective?: ConstraintKey;
  /** Entries with one key all hold. */
  readonly constraints: Keyed<ConstraintKey, Constraint>;
  /** Each is 0 or more. Entries with one key are separate variables. */
  readonly variables: Keyed<VariableKey, Coefficients<ConstraintKey>>;
  /** `true` means every variable. */
  readonly integers?: boolean | Iterable<VariableKey>;
  readonly binaries?: boolean | Iterable<VariableKey>;
};

/** "timedout" is a search that ended early. "cycled" is any other solve that proved nothing. */
export type SolutionStatus = "optimal" | "infeasible" | "unbounded" | "timedout" | "cycled";

export type Solution<VariableKey = string> = {
  status: SolutionStatus;
  /** Infinite if unbounded, and NaN where there is no point. */
  result: number;
  /** In the model's order. If unbounded, one variable that can grow without end. */
  variables: [VariableKey, number][];
};

export type Options = {
  /** The answer is rounded to this, and a constraint may be missed by it. Default: 1e-8. */
  readonly precision?: number;
  /** Changes nothing, as no solve here can cycle. */
  readonly checkCycles?: boolean;
  /** Limits the iterations on a model without integers. Default: 8192. */
  readonly maxPivots?: number;
  /** The share by which an integer answer may miss the optimum. Default: 0. */
  readonly tolerance?: number;
  /** Of an integer search, in milliseconds. Default: none. */
  readonly timeout?: number;
  /** Limits the nodes of an integer search. Default: 32768. */
  readonly maxIterations?: number;
  /** Default: false. */
  readonly includeZeroVariables?: boolean;
};
