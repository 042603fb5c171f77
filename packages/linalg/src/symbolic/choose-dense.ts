import { isDiagonal, type KKTMatrices } from "@mehrotra/core";
import { type FactorSize, formCost, fullFactor, leastFormCost, profileOf } from "./form-cost.js";

export interface DenseChoice extends FactorSize {
  readonly reason: string;
}

/** Up to this order, the zeros in a full triangle cost less than finding them. */
const SMALL_ORDER = 40;
/** Beyond it, a full triangle may cost this many times the least that any sparse factor could. */
const ALLOWANCE = 1.2;

/** The full triangle of the normal equations, or with a general Q of the augmented system, where no ordering can pay. */
export function chooseDense({ A, Q }: KKTMatrices): DenseChoice | undefined {
  const hessianEntries = Q && !isDiagonal(Q) ? Q.colStart[Q.columns] : 0;
  const form = hessianEntries > 0 ? "augmented" : "normal";
  const order = form === "augmented" ? A.rows + A.columns : A.rows;
  const full = fullFactor(order);
  if (order <= SMALL_ORDER) return { ...full, reason: `the system is small, of order ${order}` };

  // Besides sparing most problems the profile, this leaves a tall dense A to the augmented system.
  if (full.nonzeros > 0.75 * (A.colStart[A.columns] + hessianEntries)) return undefined;
  const profile = profileOf(A);
  if (formCost(form, profile, full) > ALLOWANCE * leastFormCost(form, profile, hessianEntries)) return undefined;
  return { ...full, reason: form === "augmented" ? "Q is dense" : "the rows are few and dense" };
}
