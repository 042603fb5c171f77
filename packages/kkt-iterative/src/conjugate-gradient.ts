import type { KKTBackend, KKTContext, KKTEstimate, KKTMatrices, KKTSolver } from "@mehrotra/core";
import { usualCost } from "./meter.js";
import { IterativeSolver } from "./solver.js";

/** Preconditioned conjugate gradients, in memory that grows with the entries of A: for factors too costly to form. */
export function conjugateGradient(): KKTBackend {
  return { name: "iterative", hessian: "diagonal", create, estimate };
}

function create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
  return new IterativeSolver(matrices, context);
}

/** A pattern says little of the steps needed, so this is only worth having beside a rival. */
function estimate(matrices: KKTMatrices, context?: KKTContext, rival = 0): KKTEstimate | undefined {
  const cost = usualCost(matrices.A);
  return cost < rival ? { cost, reason: reasonAgainst(rival), create: () => create(matrices, context) } : undefined;
}

export function reasonAgainst(rival: number): string {
  return rival === Infinity ? "a factor would not fit in memory" : "a factor would cost more";
}
