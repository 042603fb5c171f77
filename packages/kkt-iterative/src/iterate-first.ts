import {
  fallback,
  isDiagonal,
  type KKTBackend,
  type KKTContext,
  type KKTEstimate,
  type KKTMatrices,
  type KKTSolver,
  MehrotraError,
} from "@mehrotra/core";
import { reasonAgainst } from "./conjugate-gradient.js";
import { usualCost } from "./meter.js";
import { IterativeSolver } from "./solver.js";

/** A closer estimate takes time, and seldom divides the cost by more than this. */
const REFINEMENT_GAIN = 20;

/**
 * The backend `direct`, except where its factor would cost more than conjugate gradients usually do. There they take
 * the first iterations, which are their cheapest, and hand over once an iteration costs them nearly as much as a factor.
 */
export function iterateFirst(direct: KKTBackend): KKTBackend {
  if (typeof direct?.estimate !== "function") {
    throw new MehrotraError("invalid-option", "iterateFirst takes a backend that has an estimate.");
  }
  function estimate(matrices: KKTMatrices, context?: KKTContext, rival?: number): KKTEstimate | undefined {
    const factor = direct.estimate?.(matrices, context, rival);
    const cost = usualCost(matrices.A);
    if (!factor || factor.cost <= cost || (matrices.Q && !isDiagonal(matrices.Q))) return factor;
    const closer = (factor.cost < REFINEMENT_GAIN * cost && factor.refine?.()) || factor;
    if (closer.cost <= cost) return closer;

    const reason = reasonAgainst(closer.cost);
    const iterate = (): KKTSolver => new IterativeSolver(matrices, context, closer.cost, { name: "iterative", reason });
    const first = { name: "iterative", create: iterate };
    const second = { name: closer.name ?? direct.name, create: () => closer.create() };
    const create = closer.cost === Infinity ? iterate : () => fallback(first, second).create(matrices, context);
    return { name: "iterative", cost, reason, create };
  }
  return {
    name: direct.name,
    hessian: direct.hessian,
    estimate,
    create: (matrices, context) => estimate(matrices, context)?.create() ?? direct.create(matrices, context),
  };
}
