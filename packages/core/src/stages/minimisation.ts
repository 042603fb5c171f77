import type { Problem } from "../data/problem.js";
import type { Point } from "../data/solution.js";
import { type Arrays, negated, newArrays } from "../data/vectors.js";
import type { Reduction } from "../stage.js";

/** A maximisation as the minimisation of its negative. Certificates are the same for both. */
export function asMinimisation(
  problem: Problem,
  arrays: Arrays = newArrays,
  Q = problem.Q && { ...problem.Q, values: negated(problem.Q.values) },
): Reduction {
  const flip = ({ x, duals }: Point): Point => ({ x, duals: negated(duals, arrays("negated duals", duals.length)) });
  const cost = negated(problem.cost, arrays("negated cost", problem.cost.length));
  const flipped = { sense: "minimize", offset: -problem.offset, cost, Q } as const;
  return {
    problem: Object.assign({}, problem, flipped),
    restorePoint: flip,
    reducePoint: flip,
    restoreFarkas: (multipliers) => multipliers,
    restoreRay: (direction) => direction,
    reapply: (next) => asMinimisation(next, arrays, Q),
  };
}
