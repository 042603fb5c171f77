import {
  adoptMatrix,
  entriesOf,
  type Heap,
  type KKTMatrices,
  MehrotraError,
  MOST_BYTES,
  Space,
  type Sparse,
} from "@mehrotra/core";
import { program } from "../generated/factor.js";
import { Elimination } from "../kernels/elimination.js";
import { Ldl } from "../kernels/ldl.js";
import { Plan } from "../kernels/plan.js";
import { Scratch } from "../kernels/scratch.js";
import type { Ordering } from "../ordering/order.js";
import type { Form } from "../symbolic/form-cost.js";

export interface Storage {
  readonly space: Space;
  readonly elimination: Elimination;
  readonly ldl: Ldl;
  /** One for each thread. */
  readonly scratch: readonly Scratch[];
  /** The multiplications that form the matrix. */
  readonly products: number;
}

/** Sizes and allocates all that a factorisation will ever need. */
export function allocateStorage(
  form: Form,
  { A, Q }: KKTMatrices,
  { inverse, parent, columnCounts, nonzeros }: Ordering,
  heap: Heap | null,
  threads: number,
): Storage {
  const isProduct = form === "normal";
  const planIn = (space: Space, { colStart, rowIndex }: Pick<Sparse, "colStart" | "rowIndex">): Plan => {
    const others = isProduct ? 0 : entriesOf(A);
    const [order, tree, counts] = [space.adopt(inverse), space.adopt(parent), space.adopt(columnCounts)];
    return space.create(Plan, isProduct, colStart, rowIndex, others, order, tree, counts);
  };
  const lesser = 24 * inverse.length + eliminationBytes({ A, Q }) + 16 * A.columns;
  const trial = new Space(program, lesser, undefined, heap && undefined);
  const bytes = lesser + bytesOf(planIn(trial, adoptMatrix(trial, isProduct ? A : Q)), inverse.length, threads);
  trial.release();

  const subject = `The factor of the ${isProduct ? "normal equations" : "augmented system"}`;
  const refusal = (): Error => tooLarge(`${subject}, with ${nonzeros} entries,`, bytes);
  if (bytes > MOST_BYTES) throw refusal();
  const space = new Space(program, bytes, undefined, heap);
  try {
    const elimination = createElimination(space, { A, Q });
    const plan = planIn(space, isProduct ? elimination.A : elimination.Q);
    const ldl = space.create(Ldl, plan, elimination);
    const scratch = [ldl.scratch];
    while (scratch.length < threads) scratch.push(space.create(Scratch, plan));
    return { space, elimination, ldl, scratch, products: plan.products };
  } catch (cause) {
    throw cause instanceof RangeError ? refusal() : cause;
  }
}

export function createElimination(space: Space, { A, Q }: KKTMatrices): Elimination {
  return space.create(Elimination, adoptMatrix(space, A), adoptMatrix(space, Q));
}

export function eliminationBytes({ A, Q }: KKTMatrices): number {
  return 12 * (entriesOf(A) + entriesOf(Q)) + 24 * A.columns + 8 * A.rows;
}

export function tooLarge(subject: string, bytes: number): MehrotraError {
  const limit = bytes > MOST_BYTES ? "the limit is 4 GiB" : "that much could not be allocated";
  return new MehrotraError("too-large", `${subject} needs ${(bytes / 2 ** 30).toFixed(1)} GiB, and ${limit}.`);
}

/** A bound on what `Factor`, `Matrix` and `Scratch` allocate. */
function bytesOf({ panels, entries, terms }: Plan, size: number, threads: number): number {
  const { rows, values, updates, widest, tallest, stored } = panels;
  const factor = 4 * rows + 8 * values + 8 * updates + 32 * size + 24 * stored + 12 * widest * (stored - panels.count);
  const matrix = 28 * entries + 16 * terms + 16 * size + 4 * stored;
  return factor + matrix + threads * (4 * (size + tallest) + 8 * widest * (widest + 2) + 256);
}
