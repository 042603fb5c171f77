import type { CscMatrix, KKTContext } from "@mehrotra/core";

/** Rough nanoseconds: in a step, for an entry of A or of the LU and for a row; in the LU, for its work. */
export const TIME = { entry: 1.5, row: 10, elimination: 10 };
/** The steps of one interior-point iteration's solves, once it is well under way. */
const USUAL_STEPS = 1000;
/** An iteration is stopped midway at this many budgets. One that took the lesser share has no successor: costs grow. */
const OVERDRAFT = 2;
const LAST_SHARE = 0.6;

export function stepCost(rows: number, entries: number): number {
  return TIME.row * rows + TIME.entry * entries;
}

export function usualCost({ rows, columns, colStart }: CscMatrix): number {
  return USUAL_STEPS * stepCost(rows, colStart[columns] + columns);
}

/** Counts an iteration's work against the budget. Counts, unlike a clock, give the same answer on every run. */
export class Meter {
  spent = 0;

  constructor(
    private readonly budget: number,
    private readonly context: KKTContext | undefined,
  ) {}

  beginIteration(): void {
    this.require(LAST_SHARE);
    this.spent = 0;
  }

  spend(cost: number): void {
    this.context?.checkpoint();
    this.spent += cost;
    this.require(OVERDRAFT);
  }

  private require(share: number): void {
    if (this.spent > share * this.budget) throw new Error("its steps outgrew their budget");
  }
}
