import type { Statement } from "../statement.js";

/** A cone whose squares may not exceed its products. */
export interface Funnel {
  readonly products: (readonly [number, number])[];
  readonly squares: number[];
}

/** The cones, and the quadratic rows that have their shape. */
export function funnelsOf({ problem, rows }: Statement): Funnel[] {
  const funnels = (problem.cones ?? []).map(({ kind, members }): Funnel => {
    const last = +(kind === "rotated");
    return { products: [[members[0], members[last]]], squares: [...members.subarray(last + 1)] };
  });
  for (const { row, first, second, values } of problem.quadraticRows ?? []) {
    const { index, lower, upper } = rows[row];
    if (index.length > 0 || (upper !== 0 && lower !== 0)) continue;
    const funnel: Funnel = { products: [], squares: [] };
    values.forEach((value, k) => {
      if (first[k] === second[k] && (upper === 0 ? value > 0 : value < 0)) funnel.squares.push(first[k]);
      else funnel.products.push([first[k], second[k]]);
    });
    funnels.push(funnel);
  }
  return funnels;
}

/**
 * Where `x² ≤ t × on` has `on` at 0, so is x. The interior-point method cannot prove that from the cone, since any x
 * misses it by as little as one likes, given a large t.
 */
export function closeCones(funnels: readonly Funnel[], lower: Float64Array, upper: Float64Array): void {
  const isZero = (j: number): boolean => lower[j] === 0 && upper[j] === 0;
  for (const { products, squares } of funnels) {
    if (!products.every((pair) => pair.some(isZero))) continue;
    for (const j of squares) {
      lower[j] = Math.max(lower[j], 0);
      upper[j] = Math.min(upper[j], 0);
    }
  }
}
