import { toCsc } from "../data/matrix-input.js";
import type { KKTBackend, KKTContext } from "./contract.js";
import { GuardedSolver } from "./guarded-solver.js";

/** Whether a backend solves the easiest of systems, [-1 1; 1 1] (x, y) = (1, 3), to within a tenth. */
export function isSound(backend: KKTBackend, context: KKTContext): boolean {
  const solver = new GuardedSolver(backend, { A: toCsc([[1]]) }, context);
  const answer = new Float64Array(2);
  try {
    if (solver.factor(Float64Array.of(1), Float64Array.of(1))) solver.solve(Float64Array.of(1, 3), answer, 1e-6);
  } finally {
    solver.dispose();
  }
  return Math.hypot(answer[0] - 1, answer[1] - 2) < 0.1;
}
