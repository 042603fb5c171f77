import { requireKnownKeys } from "../data/known-keys.js";
import type { Problem } from "../data/problem.js";
import { MehrotraError } from "../errors.js";
import { requireSupport } from "../kkt/delegate.js";
import { checkOptionValues, type SolveOptions } from "../options.js";
import { asMinimisation } from "../stages/minimisation.js";
import type { Session, Stack } from "./session.js";

export function checkOptions(stack: Stack, options: SolveOptions): void {
  requireKnownKeys(options, stack.optionNames, "invalid-option", "option", homeOf);
  checkOptionValues(options);
}

/** Where an option belongs that people expect of `solve`. */
function homeOf(option: string): string | undefined {
  if (option === "warmStart") return "To start from an earlier optimum, solve again through prepare.";
  if (option === "relax") return "It belongs to nearestFeasible.";
  const isAsync = /^(signal|onProgress|executor)$/.test(option);
  return isAsync ? "It belongs to solveAsync, in @mehrotra/batch. Here, use timeLimit or onIteration." : undefined;
}

export function hasCones({ cones, quadraticRows }: Problem): boolean {
  return cones !== undefined || quadraticRows !== undefined;
}

export function refuseCones({ cones, quadraticRows }: Problem): void {
  if (!cones && !quadraticRows) return;
  const remedy = "Add cones() from @mehrotra/cones to the solver's extensions.";
  throw new MehrotraError("unsupported", `The problem has ${cones ? "cones" : "quadratic constraints"}. ${remedy}`);
}

/** Refuses a problem that the stack cannot solve. */
export function checkRequest(stack: Stack, problem: Problem, options: SolveOptions): void {
  if (!stack.restate) refuseCones(problem);
  if (problem.Q && !stack.curvature) {
    const remedy = "Add quadratic() from @mehrotra/qp to the solver's extensions.";
    throw new MehrotraError("unsupported", `The problem has a quadratic objective. ${remedy}`);
  }
  requireSupport(stack.kkt, problem.Q);
  for (const extension of stack.extensions) extension.check?.(problem, options);
}

/** This may take a factorisation, so it counts towards the time limit. */
export function requireConvex({ problem, stack, limits }: Session): void {
  const Q = problem.Q && problem.sense === "maximize" ? asMinimisation(problem).problem.Q : problem.Q;
  if (Q) stack.curvature?.requireConvex(problem, Q, limits);
}
