import { createProblem, solve } from "mehrotra";
import type { Market, Portfolio } from "../frontier/frontier.js";

/** The long-only portfolio of least variance that earns `target` with at most `most` assets (Bienstock 1996). */
export function safestOfFew({ returns, covariance }: Market, target: number, most: number): Portfolio {
  // The columns are each asset's weight, and then whether it is held.
  const zeros = returns.map(() => 0);
  const ones = returns.map(() => 1);
  const only = (asset: number, value: number): number[] => zeros.map((_, j) => (j === asset ? value : 0));
  const { status, message, objective, x, rowActivity } = solve(
    createProblem({
      cost: [...zeros, ...zeros],
      Q: [...covariance.map((row) => [...row, ...zeros]), ...zeros.map(() => [...zeros, ...zeros])],
      A: [
        [...ones, ...zeros], // the budget
        [...returns, ...zeros], // the expected return
        [...zeros, ...ones], // the number of assets held
        ...zeros.map((_, asset) => [...only(asset, 1), ...only(asset, -1)]), // a weight needs its asset held
      ],
      rowLower: [1, target, 0, ...zeros.map(() => -Infinity)],
      rowUpper: [1, Infinity, most, ...zeros],
      colUpper: 1,
      integer: [...zeros, ...ones],
    }),
  );
  if (status !== "optimal") throw new Error(`No portfolio of ${most} assets for a return of ${target}: ${message}`);
  return { expectedReturn: rowActivity[1], risk: Math.sqrt(2 * objective), weights: x.slice(0, returns.length) };
}
