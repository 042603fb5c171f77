/** The first three are claims verified on the original data. The others carry the best point found. */
export type Status =
  | "optimal"
  | "infeasible"
  | "unbounded"
  | "inaccurate"
  | "iteration-limit"
  | "time-limit"
  | "aborted"
  | "numerical-trouble";

/** A primal point with its row multipliers. */
export interface Point {
  readonly x: Float64Array;
  readonly duals: Float64Array;
}

/** How far a point is from optimal, each row and column measured against its own terms. */
export interface Accuracy {
  readonly primal: number;
  readonly dual: number;
  readonly gap: number;
}

/** One bound that takes part in a proof of infeasibility. */
export interface ConflictMember {
  readonly kind: "row" | "column";
  readonly index: number;
  readonly name?: string;
  readonly side: "lower" | "upper";
  readonly bound: number;
  /** Its part in the proof; the heaviest member has weight 1. */
  readonly weight: number;
}

/** One cone that takes part in a proof of infeasibility. */
export interface ConflictingCone {
  readonly index: number;
  readonly name?: string;
  /** Its part in the proof, on the scale of `ConflictMember.weight`. */
  readonly weight: number;
}

/** Plain data, in the user's own rows, columns, order and sense. */
export interface Solution extends Point {
  readonly status: Status;
  /** The outcome in one sentence. */
  readonly message: string;
  /** The objective of `x`, offset included. */
  readonly objective: number;
  readonly x: Float64Array;
  /** The change in the objective per unit of each row's binding bound. */
  readonly duals: Float64Array;
  /** `cost + Qx - A'duals`. */
  readonly reducedCosts: Float64Array;
  /** `Ax`, with the products of quadratic rows. */
  readonly rowActivity: Float64Array;
  /** For each cone, one multiplier a member. Infeasible: the cones' part of the proof. */
  readonly coneDuals?: readonly Float64Array[];
  readonly accuracy: Accuracy;
  readonly iterations: number;
  /** The backend that factorised last, and why it was taken. */
  readonly backend: { readonly name: string; readonly reason: string };
  /** Whether the run that gave this answer began from an earlier solution. */
  readonly start: "cold" | "warm";
  /** Infeasible: Farkas multipliers, one a row. Unbounded: an improving direction, one entry a column. */
  readonly certificate?: Float64Array;
  /** Infeasible: the bounds that cannot all hold, heaviest first. */
  readonly conflict?: readonly ConflictMember[];
  /** Infeasible: the cones that cannot hold together with `conflict`, heaviest first. */
  readonly conflictingCones?: readonly ConflictingCone[];
}
