import { BLAND, HARRIS, type RatioRule } from "./ratio-tests.js";
import { Abandoned, type Tableau } from "./tableau.js";

/** After how many steps of length zero in a row each remedy begins. */
export interface Patience {
  readonly perturb: number;
  readonly bland: number;
}

export const PATIENCE: Patience = { perturb: 20, bland: 500 };

/**
 * Keeps a run of the simplex method from cycling. A cycle has only steps of length zero. After a few of those the
 * ties are broken by a perturbation, once; after many, Bland's (1977) rule, which is finite, holds until a real step.
 * Rounding lies outside that proof, so the number of pivots is bounded too.
 */
export class StallGuard {
  private stalled = 0;
  private perturbed = false;
  private readonly tableau: Tableau;
  private readonly patience: Patience;

  constructor(tableau: Tableau, patience: Patience) {
    this.tableau = tableau;
    this.patience = patience;
  }

  get rule(): RatioRule {
    return this.stalled >= this.patience.bland ? BLAND : HARRIS;
  }

  /** Counts a pivot. True where the caller should now perturb. */
  record(step: number): boolean {
    const { tableau } = this;
    tableau.checkpoint();
    if (++tableau.pivots > 10_000 + 10 * tableau.x.length) throw new Abandoned("the clean-up reached its pivot limit");
    this.stalled = step > 1e-13 ? 0 : this.stalled + 1;
    if (this.perturbed || this.stalled < this.patience.perturb) return false;
    this.perturbed = true;
    return true;
  }
}

/** A number in [1, 2) that looks random but depends on j alone. */
export function jitter(j: number): number {
  const mixed = Math.imul(j + 1, 0x9e3779b1);
  return 1 + (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}
