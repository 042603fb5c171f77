import type { Knapsack } from "./knapsack.js";

/**
 * Turns a knapsack of binaries into a lifted cover inequality (Letchford and Souli 2019), if the point breaks one.
 * Other terms must have positive weights, and are left out.
 */
export function liftCover(knapsack: Knapsack): boolean {
  const { count, weight, value, range } = knapsack;
  const items: number[] = [];
  for (let k = 0; k < count; k++) if (range[k] !== 1 && weight[k] < 0) return false;
  for (let k = 0; k < count; k++) {
    if (weight[k] < 0) knapsack.complement(k);
    if (range[k] === 1 && value[k] > 1e-6) items.push(k);
  }
  const { limit } = knapsack;
  const margin = 1e-7 * Math.max(1, limit);
  items.sort((a, b) => (1 - value[a]) / weight[a] - (1 - value[b]) / weight[b] || weight[b] - weight[a]);
  let excess = -limit;
  const least = 100 * margin;
  let taken = 0;
  while (excess <= least && taken < items.length) excess += weight[items[taken++]];
  if (excess <= least || limit < 0) return false;
  const cover: number[] = [];
  for (const k of items.slice(0, taken).sort((a, b) => value[a] - value[b] || weight[a] - weight[b])) {
    if (excess - weight[k] > least) excess -= weight[k];
    else cover.push(k);
  }

  // The cover's weights, cut down to one level at which they fill the knapsack exactly.
  const sizes = cover.map((k) => weight[k]).sort((a, b) => b - a);
  let level = 0;
  for (let cut = 1, total = 0; cut <= sizes.length; cut++) {
    total += sizes[cut - 1];
    level = (total - excess) / cut;
    if (cut === sizes.length || level >= sizes[cut]) break;
  }
  let total = 0;
  const sums = sizes.map((size) => (total += Math.min(size, level)));
  const isCover = new Set(cover);
  let violation = 1 - cover.length;
  for (let k = 0; k < count; k++) {
    let lifted = 0;
    while (range[k] === 1 && lifted < sums.length && weight[k] > sums[lifted] + margin) lifted++;
    weight[k] = isCover.has(k) ? Math.max(lifted, 1) : lifted;
    violation += weight[k] * value[k];
  }
  knapsack.limit = cover.length - 1;
  return violation > 1e-4;
}
