import type { Stage } from "@mehrotra/core";
import { Reducer } from "./reduce.js";
import { reduceWith } from "./reduction.js";

/**
 * A stage that removes the rows and columns whose part in the answer can be worked out afterwards.
 * It never concludes a status: a contradiction, or a column that runs to infinity, stays for the solver to prove.
 */
export function presolve(): Stage {
  return {
    name: "presolve",
    keepsCones: true,
    apply: (problem, context) => reduceWith(problem, context, (work, space) => space.create(Reducer, work).reduce()),
  };
}
