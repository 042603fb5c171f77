/**
 * Where a column's value or a row's activity stands. Every status but "basic" is held in place: at its "lower" or
 * "upper" bound, "fixed" between equal bounds, or "free" of bounds and at zero.
 */
export type BasisStatus = "basic" | "lower" | "upper" | "fixed" | "free";

/** As many entries are "basic" as there are rows. */
export interface Basis {
  readonly columns: readonly BasisStatus[];
  readonly rows: readonly BasisStatus[];
}

/** Entry k, now `value[k]`, may move alone within `[lower[k], upper[k]]` and the basis stays optimal. */
export interface Ranges {
  readonly value: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Sensitivity {
  /** One range a column. Within it `x` does not change. */
  readonly cost: Ranges;
  /**
   * One range a row. Within it the duals do not change. The right-hand side is the bound that binds, or else the
   * nearer one; both bounds of an equality move together.
   */
  readonly rhs: Ranges;
}

export interface CrossoverReport {
  /** The outcome in one sentence; without a vertex, the reason. */
  readonly message: string;
  /** Values and reduced costs that were pushed to a bound or to zero. */
  readonly pushes: number;
  /** Simplex pivots after the pushes. */
  readonly pivots: number;
}

export interface CrossoverOptions {
  /** Move an optimal LP solution to an optimal vertex. Default: false, but true for a linear model by name. */
  readonly vertex?: boolean;
  /** Also give ranges for the costs and right-hand sides. Implies `vertex`. Default: false. */
  readonly sensitivity?: boolean;
}

/** What a solution gains. Every field is absent unless a vertex was asked for. */
export interface CrossoverResult {
  /** Whether the solution is a verified optimal vertex. If not, `crossover.message` says why. */
  readonly vertex?: boolean;
  readonly crossover?: CrossoverReport;
  /** Present with a vertex. */
  readonly basis?: Basis;
  /** Present with a vertex, where `sensitivity` was asked for and the time limit allowed it. */
  readonly sensitivity?: Sensitivity;
}
