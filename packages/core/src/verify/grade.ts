/**
 * How well evidence supports a claim:
 * - "tolerable" meets the tolerance but not `strictness`, which will do only where no precise run can be afforded;
 * - "doubtful" meets both, but thanks to the size of its terms or the last digits of the data, so it gets a second look.
 */
export const Grade = { none: 0, tolerable: 1, doubtful: 2, sure: 3 } as const;
export type Grade = (typeof Grade)[keyof typeof Grade];

/**
 * What a residual may be beside its terms. It is 1e-13 by default, far below the tolerance, which is meant for the objective: where
 * terms cancel, as between a column of Unix times and a column of ones, 1e-9 of them can be the whole answer.
 */
export function strictness(tolerance: number): number {
  return Math.min(tolerance, Math.max(tolerance ** (13 / 8), 1e-14));
}
