import { entriesOf, type KKTMatrices } from "@mehrotra/core";
import { type FactorSize, FormCosts, fullFactor, SMALL_ORDER } from "./form-cost.js";

export interface DenseChoice extends FactorSize {
  readonly reason: string;
}

/** Beyond `SMALL_ORDER`, a full triangle may cost this many times the least that any sparse factor could. */
const ALLOWANCE = 1.2;

/** The full triangle of the normal equations, or with a general Q of the augmented system, where no ordering can pay. */
export function chooseDense(matrices: KKTMatrices): DenseChoice | undefined {
  const costs = new FormCosts(matrices);
  const { denseForm: form, denseOrder: order } = costs;
  const { flops, nonzeros } = fullFactor(order);
  if (order <= SMALL_ORDER) return { flops, nonzeros, reason: `the system is small, of order ${order}` };

  // Besides sparing most problems a pass over A, this leaves a tall dense A to the augmented system.
  if (nonzeros > 0.75 * (entriesOf(matrices.A) + (form === "normal" ? 0 : entriesOf(matrices.Q)))) return undefined;
  if (costs.of(form, { flops, nonzeros }) > ALLOWANCE * costs.least(form)) return undefined;
  return { flops, nonzeros, reason: form === "augmented" ? "Q is dense" : "the rows are few and dense" };
}
