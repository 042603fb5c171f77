import type { KKTInfo } from "../kkt/contract.js";
import type { Form } from "./form.js";
import { Direction, type Iterate } from "./iterate.js";
import type { Newton } from "./newton.js";

/** How much longer a step each corrector hopes for, and the share of that it must win to earn another. */
const HOPED_GAIN = 0.3;
const WORTHWHILE_SHARE = 0.1;
/** What a corrector must keep of the shorter step, whatever it wins for the longer. */
const KEPT_SHARE = 0.9;
/** Products within these multiples of σμ are left alone. */
const LOWEST_PRODUCT = 0.1;
const HIGHEST_PRODUCT = 10;
/** Steps this long leave too little to win. */
const LONG_ENOUGH = 0.9;

/** Further solves with the same factor that lengthen the step. Gondzio (1996), Comput. Optim. Appl. 6(2). */
export class CentralityCorrectors {
  private spare: Direction | undefined;

  constructor(
    private readonly form: Form,
    private readonly newton: Newton,
    private readonly budget: number,
  ) {}

  /** The best direction found. The one given may be overwritten by the next call, unless it is the one returned. */
  improve(point: Iterate, direction: Direction, sigmaMu: number): Direction {
    let best = direction;
    for (let count = 0; count < this.budget && shorterStep(best) < LONG_ENOUGH; count++) {
      const trial = this.spare ?? new Direction(this.form);
      aimAtOutliers(point, best, sigmaMu, trial);
      this.newton.solve(trial);
      const gain = trial.primal + trial.dual - best.primal - best.dual;
      const isBetter = gain > 0 && shorterStep(trial) >= KEPT_SHARE * shorterStep(best);
      [best, this.spare] = isBetter ? [trial, best] : [best, trial];
      if (!isBetter || gain < WORTHWHILE_SHARE * HOPED_GAIN) break;
    }
    return best;
  }
}

/** The more solves a factorisation is worth, the more correctors pay. Counts of operations keep the clock out of it. */
export function correctorBudget({ factorFlops = 0, solveFlops = 1 }: KKTInfo): number {
  const ratio = factorFlops / Math.max(solveFlops, 1);
  return ratio < 10 ? 1 : ratio < 30 ? 2 : ratio < 100 ? 3 : ratio < 300 ? 4 : 6;
}

function shorterStep({ primal, dual }: Direction): number {
  return Math.min(primal, dual);
}

/** Adds to the target whatever would bring the products at a longer step back towards σμ. */
function aimAtOutliers({ s, z }: Iterate, direction: Direction, sigmaMu: number, trial: Direction): void {
  const primal = Math.min(1, direction.primal + HOPED_GAIN);
  const dual = Math.min(1, direction.dual + HOPED_GAIN);
  const lowest = LOWEST_PRODUCT * sigmaMu;
  const highest = HIGHEST_PRODUCT * sigmaMu;
  const { s: ds, z: dz, target } = direction;
  const corrected = trial.target;
  for (let k = 0; k < s.length; k++) {
    const product = (s[k] + primal * ds[k]) * (z[k] + dual * dz[k]);
    if (product < lowest) corrected[k] = target[k] + lowest - product;
    else if (product > highest) corrected[k] = target[k] - Math.min(product - highest, highest);
    else corrected[k] = target[k];
  }
}
