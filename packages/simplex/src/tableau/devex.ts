import type { PackedVector } from "../lu/storage.js";

const LARGEST_WEIGHT = 1e30;

/**
 * Updates Devex weights, the estimates of each edge's squared length (Harris 1973), from the pivot's row or column.
 * `scale` is the chosen edge's weight over the squared pivot; `partner` is the other variable of the exchange.
 */
export function updateWeights(line: PackedVector, weights: Float64Array, partner: number, scale: number): void {
  const { count, index, value } = line;
  const bounded = Math.min(scale, LARGEST_WEIGHT);
  for (let e = 0; e < count; e++) weights[index[e]] = Math.max(weights[index[e]], value[e] * value[e] * bounded);
  weights[partner] = Math.max(bounded, 1);
}
