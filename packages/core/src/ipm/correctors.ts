import type { KKTInfo } from "../kkt/contract.js";
import type { Direction } from "./iterate.js";
import type { Pairs } from "./pairs.js";

/** How much longer a step each corrector hopes for, and the share of that it must win to earn another. */
const HOPED_GAIN = 0.3;
const WORTHWHILE_SHARE = 0.1;
/** What a corrector must keep of the shorter step, whatever it wins for the longer. */
const KEPT_SHARE = 0.9;
/** Steps this long leave too little to win. */
const LONG_ENOUGH = 0.9;

/** Further solves with the same factor that lengthen the step. Gondzio (1996), Comput. Optim. Appl. 6(2). */
export class CentralityCorrectors {
  constructor(
    private readonly pairs: Pairs,
    private readonly solve: (direction: Direction) => void,
    private spare: Direction,
    private readonly budget: () => number,
  ) {}

  /** The best direction found. The one given may be overwritten by the next call, unless it is the one returned. */
  improve(direction: Direction, sigmaMu: number): Direction {
    let best = direction;
    for (let left = shorterStep(best) < LONG_ENOUGH ? this.budget() : 0; left > 0; left--) {
      const trial = this.spare;
      this.pairs.aimAtOutliers(best, HOPED_GAIN, sigmaMu, trial);
      this.solve(trial);
      const gain = trial.primal + trial.dual - best.primal - best.dual;
      if (!(gain > 0 && shorterStep(trial) >= KEPT_SHARE * shorterStep(best))) break;
      this.spare = best;
      best = trial;
      if (gain < WORTHWHILE_SHARE * HOPED_GAIN || shorterStep(best) >= LONG_ENOUGH) break;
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
