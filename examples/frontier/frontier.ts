import { createProblem, prepare } from "mehrotra";

export interface Market {
  /** The expected return of each asset. */
  readonly returns: readonly number[];
  readonly covariance: number[][];
}

export interface Portfolio {
  readonly expectedReturn: number;
  /** The standard deviation of the return. */
  readonly risk: number;
  readonly weights: Float64Array;
}

/**
 * Fully invested, long-only portfolios of least variance, for `points` evenly spaced returns from that of the safest
 * portfolio to that of the best asset. Markowitz (1952), Portfolio selection.
 */
export function efficientFrontier({ returns, covariance }: Market, points: number): Portfolio[] {
  // The objective ½w'Qw is half the variance. The rows are the budget and the expected return.
  const prepared = prepare(
    createProblem({
      cost: returns.map(() => 0),
      Q: covariance,
      A: [returns.map(() => 1), [...returns]],
      rowLower: [1, -Infinity],
      rowUpper: [1, Infinity],
    }),
  );

  // Only a bound changes from point to point, so the ordering and the buffers are made once.
  function safestEarning(target: number): Portfolio {
    prepared.update({ rowLower: [1, target] });
    const { status, message, objective, x, rowActivity } = prepared.solve({ warmStart: true });
    if (status !== "optimal") throw new Error(`No portfolio for a return of ${target}: ${message}`);
    return { expectedReturn: rowActivity[1], risk: Math.sqrt(Math.max(2 * objective, 0)), weights: x };
  }

  const safest = safestEarning(-Infinity);
  const spacing = (Math.max(...returns) - safest.expectedReturn) / (points - 1);
  return Array.from({ length: points }, (_, k) =>
    k === 0 ? safest : safestEarning(safest.expectedReturn + k * spacing),
  );
}
