import type { SavedBasis } from "@mehrotra/simplex";
import type { Conflicts } from "../domain/conflicts.js";
import type { Domain } from "../domain/domain.js";
import type { Model } from "../model.js";

/** "pruned" is proved: nothing within the bounds beats the incumbent. A failed solve is "undecided". */
export type Verdict = "solved" | "pruned" | "undecided" | "unbounded";

/** The continuous problem within the domain's present bounds. */
export interface Relaxation {
  readonly model: Model;
  readonly domain: Domain;
  readonly conflicts: Conflicts;
  /** The latest solve's point, and the bound that it proved. */
  readonly x: Float64Array;
  readonly bound: number;
  solve(mostIterations?: number): Verdict;
  /** Estimates the objective, and leaves `x` and `bound` alone. Infinity stands for "pruned". */
  trial(mostIterations: number): number;
  /** Makes `x` as accurate as it can be. */
  refresh?(): void;
  /** The bounds that the latest solve's reduced costs imply, as pairs of a term and a value. */
  impliedBounds?(): number[];
  save?(): SavedBasis;
  load?(basis: SavedBasis): void;
}
