import type { Quest } from "../search/quest.js";
import type { Relaxation } from "../search/relaxation.js";

/** A rounding may have to be reversed this often before the attempt is given up. */
const MOST_REVERSALS = 10;

/**
 * Fixes the integers near the relaxation's point, the highest above its lower bound first, and propagates each.
 * A fraction above `1 - upwards` is rounded up. Continuous columns are then solved for. True if that disturbed the relaxation.
 */
export function roundAndPropagate(
  relaxation: Relaxation,
  { incumbent }: Quest,
  budget: number,
  upwards = 0.5,
): boolean {
  const { domain, model } = relaxation;
  const { integer } = model;
  const x = relaxation.x.slice();
  const depth = domain.levels.length;
  const order = [...x.keys()].filter((j) => integer[j] && domain.range(j) > 0);
  const height = x.map((value, j) => Math.min(value - domain.lower(j), 1));
  order.sort((a, b) => height[b] - height[a] || model.cost[b] - model.cost[a]);
  const fix = (j: number, value: number): boolean => {
    domain.levels.push(domain.size);
    if (domain.apply([2 * j, value, 2 * j + 1, -value])) return true;
    domain.backtrack(domain.levels.length - 1);
    return false;
  };
  let reversals = 0;
  const holds = order.every((j) => {
    if (domain.range(j) === 0) return true;
    const lean = domain.sides.locks(2 * j) === 0 ? 1 - 1e-6 : domain.sides.locks(2 * j + 1) === 0 ? 1e-6 : upwards;
    const value = Math.min(Math.max(Math.floor(x[j] + lean), domain.lower(j)), domain.upper(j));
    const other = value === domain.upper(j) || (value > x[j] && value > domain.lower(j)) ? value - 1 : value + 1;
    return fix(j, value) || (reversals++ < MOST_REVERSALS && fix(j, other));
  });
  const solves = holds && integer.includes(0);
  if (solves && relaxation.solve(budget) === "solved") {
    relaxation.refresh?.();
    incumbent.offer(model, relaxation.x);
  } else if (holds && !solves) {
    incumbent.offer(
      model,
      x.map((_, j) => domain.lower(j)),
    );
  }
  domain.backtrack(depth);
  return solves;
}
