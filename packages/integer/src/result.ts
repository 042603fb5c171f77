import type { Iteration } from "@mehrotra/core";

export interface IntegerOptions {
  /** The search is optimal once the bound is within this share of the objective. Default: 1e-6. */
  readonly gap?: number;
  /** Ends the search with status "iteration-limit". Default: none. */
  readonly maxNodes?: number;
  /** A point to start from, one value a column. Only the integers are read; NaN leaves one to the solver. */
  readonly start?: ArrayLike<number>;
}

/** What a solution gains. Every field is absent unless integers were searched for. */
export interface IntegerResult {
  /** Whether `x` is a verified point with exact integers. If not, the search found none, and `x` means nothing. */
  readonly integerFeasible?: boolean;
  /** No integer point has a better objective. It rests on the search, and has no certificate. */
  readonly bound?: number;
  readonly nodes?: number;
}

/**
 * What `onIteration` sees. In an integer search `nodes` is present, `primalObjective` is the best point's (infinite
 * before there is one), `dualObjective` is the bound, and the measures of the interior-point method are 0.
 */
export interface SearchIteration extends Iteration {
  readonly nodes?: number;
}
