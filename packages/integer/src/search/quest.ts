import type { ContinuousSolver } from "@mehrotra/core";
import type { Incumbent } from "./incumbent.js";
import type { Progress } from "./progress.js";
import type { PseudoCosts } from "./pseudo-costs.js";

/** What a whole solve shares, across restarts and the searches of its heuristics. */
export interface Quest {
  readonly continuous: ContinuousSolver;
  readonly incumbent: Incumbent;
  readonly progress: Progress;
  readonly pseudoCosts: PseudoCosts;
  /** Whether the main search may reduce its model. */
  readonly presolves: boolean;
}
