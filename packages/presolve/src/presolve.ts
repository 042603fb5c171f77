import type { Stage } from "@mehrotra/core";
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
      return reductionTo(compact(work, rows, columns), work, rows, columns);
    },
  };
}
