import type { Problem, Stage } from "@mehrotra/core";
import { compact } from "./compact.js";
import { reductionTo } from "./postsolve.js";
import { reduce } from "./reduce.js";
import { Workspace } from "./workspace.js";

/**
 * A stage that removes the rows and columns whose part in the answer can be worked out afterwards.
 * It never concludes a status: a contradiction, or a column that runs to infinity, stays for the solver to prove.
 */
export function presolve(): Stage {
  return {
    name: "presolve",
    apply(problem, context) {
      const work = new Workspace(problem, context);
      reduce(work);
      if (work.rows.remaining === work.rows.count && work.columns.remaining === work.columns.count) return undefined;
      const rows = work.rows.survivors();
      const columns = work.columns.survivors();
      const reduced = compact(work, rows, columns);
      return hasOverflowed(reduced) ? undefined : reductionTo(reduced, work, rows, columns);
    },
  };
}

/** Users write `Number.MAX_VALUE` for "no bound", and sums of such bounds are not finite. */
function hasOverflowed({ offset, cost, rowLower, rowUpper, colLower, colUpper }: Problem): boolean {
  let sum = offset;
  for (let j = 0; j < cost.length; j++) sum += cost[j] + Math.max(colLower[j], 0) + Math.min(colUpper[j], 0);
  for (let i = 0; i < rowLower.length; i++) sum += Math.max(rowLower[i], 0) + Math.min(rowUpper[i], 0);
  return !Number.isFinite(sum);
}
