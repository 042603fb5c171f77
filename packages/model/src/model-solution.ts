import type { ConflictMember, Solution } from "@mehrotra/core";

/** Where a variable or constraint stands at a vertex. */
export type Standing = "basic" | "lower" | "upper" | "fixed" | "free";

/** A number, now `value`, may move alone within `[lower, upper]` and the basis stays optimal. */
export interface Range {
  readonly value: number;
  readonly lower: number;
  readonly upper: number;
}

/** One bound that takes part in a proof of infeasibility. */
export type NamedConflictMember<V extends string = string, C extends string = string> = Pick<
  ConflictMember,
  "side" | "bound" | "weight"
> &
  ({ readonly kind: "variable"; readonly name: V } | { readonly kind: "constraint"; readonly name: C });

/** What asking for a vertex adds to a solution, by name or not. */
export interface VertexOutcome {
  /** Whether the solution is a verified optimal vertex. If not, `crossover.message` says why. */
  readonly vertex?: boolean;
  readonly crossover?: { readonly message: string; readonly pushes: number; readonly pivots: number };
}

/** What an integer search adds to a solution, by name or not. */
export interface SearchOutcome {
  /** Whether the values are a verified point with exact integers. If not, the search found none. */
  readonly integerFeasible?: boolean;
  /** No integer point has a better objective. */
  readonly bound?: number;
  readonly nodes?: number;
}

/** A solution by name. Plain data. */
export interface ModelSolution<V extends string = string, C extends string = string>
  extends Omit<
      Solution,
      "x" | "duals" | "reducedCosts" | "rowActivity" | "certificate" | "conflict" | "coneDuals" | "conflictingCones"
    >,
    VertexOutcome,
    SearchOutcome {
  /** With `convexify`: how far the diagonal of the quadratic objective was moved. */
  readonly convexShift?: number;
  readonly values: Record<V, number>;
  /** The change in the objective per unit of each variable's binding bound. */
  readonly reducedCosts: Record<V, number>;
  /** The change in the objective per unit of each constraint's binding bound. */
  readonly duals: Record<C, number>;
  /** For each cone, the multiplier of each of its members. */
  readonly coneDuals?: Record<string, Partial<Record<V, number>>>;
  /** The sum of each constraint's terms. */
  readonly activity: Record<C, number>;
  /** The distance from each activity to its nearer bound; negative beyond it. */
  readonly slack: Record<C, number>;
  /** Infeasible: the bounds that cannot all hold, heaviest first. */
  readonly conflict?: readonly NamedConflictMember<V, C>[];
  /** Infeasible: true where it was shown that without any one member of the conflict, the rest can hold. */
  readonly conflictIsMinimal?: boolean;
  /** Infeasible: the cones that cannot hold together with `conflict`, heaviest first. */
  readonly conflictingCones?: readonly { readonly name: string; readonly weight: number }[];
  /** Infeasible: the Farkas multipliers that prove it. */
  readonly multipliers?: Record<C, number>;
  /** Unbounded: from `values`, the objective improves without end along this direction. */
  readonly direction?: Record<V, number>;
  /** With a vertex. */
  readonly basis?: { readonly variables: Record<V, Standing>; readonly constraints: Record<C, Standing> };
  /** With a vertex, where `sensitivity` was asked for. */
  readonly sensitivity?: { readonly cost: Record<V, Range>; readonly rhs: Record<C, Range> };
}
