import { type KKTContext, type KKTInfo, type KKTMatrices, type KKTSolver, MOST_BYTES } from "@mehrotra/core";
import { Factorisation, type FactorOptions } from "../factor/factorisation.js";
import { tooLarge } from "../factor/storage.js";
import { augmentedGraph, normalGraphThatFits } from "../ordering/graph.js";
import { type Ordering, orderGraph } from "../ordering/order.js";
import type { Form } from "../symbolic/form-cost.js";
import { requireDiagonal } from "./normal-equations.js";

export interface SparseSolverOptions extends FactorOptions {
  /** An ordering of the form's graph, where one is at hand. */
  readonly ordering?: Ordering;
}

/** The normal equations, by sparse Cholesky. */
export function sparseNormalSolver(matrices: KKTMatrices, options: SparseSolverOptions = {}): KKTSolver {
  requireDiagonal(matrices);
  return new DirectSolver("normal", matrices, options.ordering, options);
}

/** The quasi-definite augmented system, by sparse LDLᵀ. */
export function sparseAugmentedSolver(matrices: KKTMatrices, options: SparseSolverOptions = {}): KKTSolver {
  return new DirectSolver("augmented", matrices, options.ordering, options);
}

/** The normal equations as one full triangle, with no ordering or analysis. */
export function denseNormalSolver(matrices: KKTMatrices, options: FactorOptions = {}): KKTSolver {
  requireDiagonal(matrices);
  return new DirectSolver("normal", matrices, fullOrdering(matrices.A.rows), options);
}

/** The augmented system as one full triangle, columns first. */
export function denseAugmentedSolver(matrices: KKTMatrices, options: FactorOptions = {}): KKTSolver {
  return new DirectSolver("augmented", matrices, fullOrdering(matrices.A.columns + matrices.A.rows), options);
}

/** A fill-reducing order for one form of the system. */
export function orderForm(form: Form, { A, Q }: KKTMatrices, context?: KKTContext): Ordering {
  const checkpoint = (): void => context?.checkpoint();
  return orderGraph(form === "normal" ? normalGraphThatFits(A, checkpoint) : augmentedGraph(A, Q), { checkpoint });
}

class DirectSolver implements KKTSolver {
  readonly info: KKTInfo;
  private readonly ldl: Factorisation;
  private readonly isNormal: boolean;

  constructor(form: Form, matrices: KKTMatrices, ordering: Ordering | undefined, options: FactorOptions) {
    this.ldl = new Factorisation(form, matrices, ordering ?? orderForm(form, matrices, options.context), options);
    this.info = this.ldl.info;
    this.isNormal = form === "normal";
  }

  readonly factor = (p: Float64Array, d: Float64Array): boolean => this.ldl.factor(p, d);

  readonly solve = (rhs: Float64Array, out: Float64Array): void => {
    const { ldl, isNormal } = this;
    ldl.vector.set(rhs);
    if (isNormal) ldl.eliminateColumns();
    ldl.substitute();
    if (isNormal) ldl.recoverColumns();
    out.set(ldl.vector);
  };

  readonly refresh = (): void => this.ldl.refresh();

  readonly dispose = (): void => this.ldl.dispose();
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
