import type { Cone, Problem } from "@mehrotra/core";
import type { RowCone } from "./quadratic-rows.js";

/** A problem beside its restatement, whose cones are the original's and then one for each of `rowCones`. */
export interface Restated {
  readonly original: Problem;
  readonly problem: Problem;
  readonly cones: readonly Cone[];
  readonly units: Float64Array;
  readonly rowCones: readonly RowCone[];
  /** For each column added, the row that defines it. */
  readonly definitions: readonly number[];
}
