import type { KKTBackend, KKTContext, KKTEstimate, KKTMatrices, KKTSolver } from "@mehrotra/core";
import {
  augmentedGraph,
  estimateByOrdering,
  Factorisation,
  FormCosts,
  type Ordering,
  orderGraph,
} from "@mehrotra/linalg";

/** The quasi-definite augmented system by signed LDLᵀ: at home with dense columns, free variables and a general Q. */
export function augmentedLdl(): KKTBackend {
  return { name: "ldl", hessian: "general", create, estimate };
}

/** Columns and rows are ordered together, so a dense column can wait until last, where it costs one row of the factor. */
function create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
  const graph = augmentedGraph(matrices.A, matrices.Q);
  return solverFor(matrices, orderGraph(graph, { checkpoint: () => context?.checkpoint() }), context);
}

function estimate(matrices: KKTMatrices, context?: KKTContext, rival?: number): KKTEstimate | undefined {
  const costs = new FormCosts(matrices);
  if (!costs.isWorthOrdering("augmented", rival)) return undefined;
  const graph = augmentedGraph(matrices.A, matrices.Q);
  return estimateByOrdering("augmented", graph, costs, context, (ordering) => solverFor(matrices, ordering, context));
}

/**
 * The system is factorised as it stands. With a negative definite block and a positive definite one, it has an LDLᵀ in
 * any order, and the sign of each pivot is known: Vanderbei (1995), SIAM J. Optim. 5(1).
 */
function solverFor(matrices: KKTMatrices, ordering: Ordering, context?: KKTContext): KKTSolver {
  const ldl = new Factorisation("augmented", matrices, ordering, { context });
  return {
    info: ldl.info,
    factor: (p: Float64Array, d: Float64Array): boolean => ldl.factor(p, d),
    solve(rhs: Float64Array, out: Float64Array): void {
      ldl.vector.set(rhs);
      ldl.substitute();
      out.set(ldl.vector);
    },
    refresh: (): void => ldl.refresh(),
    dispose: (): void => ldl.dispose(),
  };
}
