import type { KKTBackend, KKTContext, KKTEstimate, KKTMatrices, KKTSolver } from "@mehrotra/core";
import { estimateByOrdering, FormCosts, normalGraphWithin, orderForm } from "@mehrotra/linalg";
import { NormalEquations, requireDiagonal } from "./normal-equations.js";

/** The normal equations by sparse Cholesky: the usual choice for an LP without dense columns. */
export function sparseCholesky(): KKTBackend {
  return { name: "sparse", hessian: "diagonal", create, estimate };
}

/**
 * AΘAᵀ joins the rows that share a column, whatever Θ is, so one order serves every iteration: minimum degree, and
 * nested dissection where the factor is costly enough to repay it.
 */
function create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
  requireDiagonal(matrices);
  return new NormalEquations(matrices, orderForm("normal", matrices, context), context);
}

/** A long column is a full square in AAᵀ. Where there is one, the graph is built only as far as it could still win. */
function estimate(matrices: KKTMatrices, context?: KKTContext, rival?: number): KKTEstimate | undefined {
  const costs = new FormCosts(matrices);
  if (!costs.isWorthOrdering("normal", rival)) return undefined;
  const graph = normalGraphWithin(costs.mostNormalEntries(rival), matrices.A, () => context?.checkpoint());
  if (!graph) return { cost: Infinity, reason: "AA' has too many entries", create: () => create(matrices, context) };
  return estimateByOrdering("normal", graph, costs, context, (order) => new NormalEquations(matrices, order, context));
}
