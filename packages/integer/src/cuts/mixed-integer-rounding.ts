import type { Knapsack } from "./knapsack.js";

/** The limit's fraction must lie this far inside (0, 1), or the cut would magnify rounding. */
const LEAST_FRACTION = 0.005;
const MOST_DIVISORS = 8;
const MOST_COMPLEMENTS = 12;

/** The divisor whose rounding cuts deepest, or 0, with the knapsack complemented to suit (Marchand and Wolsey 2001). */
export function bestRounding(knapsack: Knapsack, triesOne: boolean): number {
  const { count, weight, value, range } = knapsack;
  const active: number[] = [];
  const divisors = triesOne ? [1] : [];
  let largest = 0;
  for (let k = 0; k < count; k++) {
    const size = Math.abs(weight[k]);
    if (size > largest) largest = size;
    if (value[k] < 1e-6) continue;
    active.push(k);
    if (size > 1e-5 && divisors.length < MOST_DIVISORS && !divisors.includes(size)) divisors.push(size);
  }
  let divisor = 0;
  let depth = 1e-6;
  const improves = (trial: number): boolean => {
    const reached = depthOf(knapsack, active, trial);
    if (!(reached > depth * (1 + 1e-9))) return false;
    depth = reached;
    divisor = trial;
    return true;
  };
  if (active.length > 0) for (const trial of [...divisors, largest, largest + 1]) improves(trial);
  if (divisor === 0) return 0;
  for (let parts = 2, whole = divisor; parts <= 8; parts *= 2) improves(whole / parts);
  active.sort((a, b) => value[b] / range[b] - value[a] / range[a]);
  for (const k of active.slice(0, MOST_COMPLEMENTS)) {
    if (!(range[k] < 1e4)) continue;
    knapsack.complement(k);
    if (!improves(divisor)) knapsack.complement(k);
  }
  return divisor;
}

/** Turns the knapsack into its rounding. Returns the factor of s. */
export function round(knapsack: Knapsack, divisor: number): number {
  const { count, weight } = knapsack;
  const limit = knapsack.limit / divisor;
  const fraction = limit - Math.floor(limit);
  for (let k = 0; k < count; k++) weight[k] = rounded(weight[k] / divisor, fraction);
  knapsack.limit = Math.floor(limit);
  return 1 / (divisor * (1 - fraction));
}

function rounded(weight: number, fraction: number): number {
  const whole = Math.floor(weight + 1e-12);
  return whole + Math.max(weight - whole - fraction, 0) / (1 - fraction);
}

function depthOf({ weight, value, limit, spill, spillNorm }: Knapsack, active: number[], divisor: number): number {
  const scaled = limit / divisor;
  const fraction = scaled - Math.floor(scaled);
  if (!(fraction > LEAST_FRACTION && fraction < 1 - LEAST_FRACTION && Math.abs(scaled) < 1e7)) return 0;
  const factor = 1 / (divisor * (1 - fraction));
  let violation = fraction - scaled - factor * spill;
  let norm = factor * factor * spillNorm;
  for (let e = 0; e < active.length; e++) {
    const coefficient = rounded(weight[active[e]] / divisor, fraction);
    violation += coefficient * value[active[e]];
    norm += coefficient * coefficient;
  }
  return violation / Math.sqrt(norm + 1e-9);
}
