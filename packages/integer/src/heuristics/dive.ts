import { isFractional } from "../model.js";
import type { Branching } from "../search/branching.js";
import type { Quest } from "../search/quest.js";
import type { Relaxation } from "../search/relaxation.js";

/** Outweighs any other dislike. */
const LAST = 1e6;

/**
 * Rounds one column at a time, propagates and solves again, with one step back allowed at each level (Berthold 2006).
 * `turn` picks the rule. The domain is left as it was.
 */
export function dive(relaxation: Relaxation, quest: Quest, branching: Branching, turn: number, budget: number): void {
  const { domain, conflicts, model, x } = relaxation;
  const { incumbent, progress } = quest;
  const rule = ruleFor(turn, relaxation, branching, incumbent.x);
  const depth = domain.levels.length;
  const last = progress.iterations + budget;
  const descend = (term: number, value: number): boolean => {
    if (!domain.decide(term, value)) conflicts.learnFromDomain();
    else if (relaxation.solve(last - progress.iterations) === "solved") return true;
    domain.backtrack(domain.levels.length - 1);
    return false;
  };
  for (let steps = 0; progress.iterations + steps < last; steps++) {
    let best = -1;
    let least = Infinity;
    for (let j = 0; j < x.length; j++) {
      if (!model.integer[j] || !isFractional(x[j])) continue;
      for (let term = 2 * j; term < 2 * j + 2; term++) {
        const dislike = rule(term);
        if (dislike < least) [best, least] = [term, dislike];
      }
    }
    if (best < 0) {
      relaxation.refresh?.();
      incumbent.offer(model, x);
      break;
    }
    const { value } = branching.raising(best);
    if (!descend(best, value) && !descend(best ^ 1, 1 - value)) break;
  }
  domain.backtrack(depth);
}

/** How much raising each term is disliked. */
function ruleFor(
  turn: number,
  { domain, model, x }: Relaxation,
  branching: Branching,
  guide?: Float64Array,
): (term: number) => number {
  const { sides } = domain;
  const distance = (term: number): number => branching.distance(term);
  switch (turn % 4) {
    case 0:
      // Up, at the least cost for each row that gains, which suits covering and partitioning.
      return (term) => {
        const cost = Math.max(model.cost[term >> 1], 0) * sides.costScale + 1e-3;
        return term & 1 ? LAST : (distance(term) * cost) / (sides.locks(term ^ 1) + 1);
      };
    case 1:
      return (term) => distance(term) + (term & 1) / 2;
    case 2:
      return (term) => {
        const ratio = (branching.expectedGain(term) + 1e-300) / (branching.expectedGain(term ^ 1) + 1e-300);
        return Math.min(ratio, LAST) + (distance(term) > 0.7 ? LAST : 0);
      };
    default:
      // Towards the incumbent, or else where the fewest rows object.
      return (term) => {
        if (!guide) return sides.locks(term) + distance(term);
        const ahead = (guide[model.origin[term >> 1]] - x[term >> 1]) * (term & 1 ? -1 : 1);
        return ahead > 0 ? ahead : LAST;
      };
  }
}
