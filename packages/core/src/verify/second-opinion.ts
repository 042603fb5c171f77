import type { Problem } from "../data/problem.js";
import type { Solution } from "../data/solution.js";
import type { SolveOptions } from "../options.js";
import { preciseBackend } from "../precise/backend.js";
import { solvePrecisely as search } from "../solve/remedies.js";
import { Session } from "../solve/session.js";
import { solve } from "../solve/solve.js";
import { Examiner } from "./examiner.js";

/** Solves a problem with no plugin at all. Undefined where it is too large for the precise backend. */
export function solvePrecisely(problem: Problem, options: SolveOptions): Solution | undefined {
  const kkt = preciseBackend(problem, () => 1);
  if (!kkt) return undefined;
  const examiner = new Examiner(problem);
  try {
    return solve(new Session({ kkt, stages: [], extensions: [], optionNames: [] }, examiner, options), search);
  } finally {
    examiner.dispose();
  }
}
