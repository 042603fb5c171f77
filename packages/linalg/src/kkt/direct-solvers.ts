import { type CscMatrix, type KKTContext, type KKTMatrices, type KKTSolver, MehrotraError } from "@mehrotra/core";
import { Factorisation, type FactorOptions } from "../factor/factorisation.js";
import { augmentedGraph, type Graph, MOST_NORMAL_ENTRIES, normalGraphWithin } from "../ordering/graph.js";
import { type Ordering, orderGraph } from "../ordering/order.js";
import { MOST_BYTES } from "../runtime/arena.js";
import { tooLarge } from "../runtime/workspace.js";
import type { Form } from "../symbolic/form-cost.js";
import { normalEquations, requireDiagonal } from "./normal-equations.js";

export interface SparseSolverOptions extends FactorOptions {
  /** An ordering of the form's graph, where one is at hand. */
  readonly ordering?: Ordering;
}

/** The normal equations, by sparse Cholesky. */
export function sparseNormalSolver(matrices: KKTMatrices, options: SparseSolverOptions = {}): KKTSolver {
  requireDiagonal(matrices);
  const ordering = options.ordering ?? orderForm("normal", matrices, options.context);
  const ldl = new Factorisation("normal", matrices, ordering, options);
  return normalEquations(matrices, {
    info: ldl.info,
    factor(theta: Float64Array, d: Float64Array): boolean {
      ldl.theta.set(theta);
      ldl.diagonal.set(d);
      return ldl.factor();
    },
    solve: (rhs: Float64Array, out: Float64Array): void => ldl.solve(rhs, out),
    refresh: (): void => ldl.refresh(),
    dispose: (): void => ldl.dispose(),
  });
}

/** The quasi-definite augmented system, which has an LDLᵀ in any order (Vanderbei 1995, SIAM J. Optim. 5(1)). */
export function sparseAugmentedSolver(matrices: KKTMatrices, options: SparseSolverOptions = {}): KKTSolver {
  const ordering = options.ordering ?? orderForm("augmented", matrices, options.context);
  const ldl = new Factorisation("augmented", matrices, ordering, options);
  return {
    info: ldl.info,
    factor(p: Float64Array, d: Float64Array): boolean {
      const { diagonal } = ldl;
      for (let j = 0; j < p.length; j++) diagonal[j] = -p[j];
      diagonal.set(d, p.length);
      return ldl.factor();
    },
    solve: (rhs: Float64Array, out: Float64Array): void => ldl.solve(rhs, out),
    refresh: (): void => ldl.refresh(),
    dispose: (): void => ldl.dispose(),
  };
}

/** The normal equations as one full triangle, with no ordering or analysis. */
export function denseNormalSolver(matrices: KKTMatrices, options: FactorOptions = {}): KKTSolver {
  return sparseNormalSolver(matrices, { ...options, ordering: fullOrdering(matrices.A.rows) });
}

/** The augmented system as one full triangle, columns first. */
export function denseAugmentedSolver(matrices: KKTMatrices, options: FactorOptions = {}): KKTSolver {
  return sparseAugmentedSolver(matrices, { ...options, ordering: fullOrdering(matrices.A.columns + matrices.A.rows) });
}

/** A fill-reducing order for one form of the system. */
export function orderForm(form: Form, { A, Q }: KKTMatrices, context?: KKTContext): Ordering {
  const checkpoint = (): void => context?.checkpoint();
  return orderGraph(form === "normal" ? normalGraphThatFits(A, checkpoint) : augmentedGraph(A, Q), { checkpoint });
}

/** A column of A is a full square in AA', so one that is too long is refused before anything is built. */
function normalGraphThatFits(A: CscMatrix, checkpoint: () => void): Graph {
  let longest = 0;
  for (let j = 0; j < A.columns; j++) longest = Math.max(longest, A.colStart[j + 1] - A.colStart[j]);
  const graph = longest ** 2 <= MOST_NORMAL_ENTRIES && normalGraphWithin(MOST_NORMAL_ENTRIES, A, checkpoint);
  if (graph) return graph;
  throw new MehrotraError(
    "too-large",
    `With columns of up to ${longest} entries, the normal equations need more than 4 GiB to order and factorise. ` +
      "Use augmentedLdl().",
  );
}

function fullOrdering(size: number): Ordering {
  if (4 * size * size > MOST_BYTES) throw tooLarge(`A dense factor of order ${size}`, 4 * size * size);
  const permutation = new Int32Array(size);
  const parent = new Int32Array(size);
  const columnCounts = new Int32Array(size);
  for (let j = 0; j < size; j++) {
    permutation[j] = j;
    parent[j] = j + 1 < size ? j + 1 : -1;
    columnCounts[j] = size - j;
  }
  const nonzeros = (size * (size + 1)) / 2;
  const flops = (nonzeros * (2 * size + 1)) / 3;
  return { permutation, inverse: permutation, parent, columnCounts, nonzeros, flops, method: "natural" };
}
