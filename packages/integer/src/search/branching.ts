import type { Quest } from "./quest.js";
import type { Relaxation } from "./relaxation.js";

/** A pseudo-cost is trusted after this many observations. */
const RELIABLE = 2;
/** Trials end after this many in a row have not found a better column. */
const LOOKAHEAD = 6;
/** Beside the gain in the objective. */
const CONFLICT_WEIGHT = 0.2;
const INFERENCE_WEIGHT = 1e-4;

/** One child has `term ≥ value` and is explored first; the other has the rest. With `isForced`, the rest is pruned. */
export interface Branch {
  readonly term: number;
  readonly value: number;
  readonly isForced?: boolean;
}

/** Reliability branching (Achterberg, Koch and Martin 2005), with conflicts and inferences to break its ties. */
export class Branching {
  /** The simplex iterations that trials have taken. */
  spent = 0;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly quest: Quest,
  ) {}

  /** The term of the user's problem, by which pseudo-costs are kept. */
  key(term: number): number {
    return 2 * this.relaxation.model.origin[term >> 1] + (term & 1);
  }

  /** How far the relaxation's point must move for the term to reach its next integer. */
  distance(term: number): number {
    const value = this.relaxation.x[term >> 1];
    return term & 1 ? value - Math.floor(value) : Math.ceil(value) - value;
  }

  expectedGain(term: number): number {
    return this.distance(term) * this.quest.pseudoCosts.gain(this.key(term));
  }

  raising(term: number): Branch {
    const value = this.relaxation.x[term >> 1];
    return { term, value: Math.ceil(term & 1 ? -value : value) };
  }

  choose(fractional: number[], budget: number, mostIterations: number): Branch {
    const { count } = this.quest.pseudoCosts;
    const scores = fractional.map((j) => this.score(j, this.expectedGain(2 * j), this.expectedGain(2 * j + 1)));
    const isReliable = (j: number): boolean => Math.min(count[this.key(2 * j)], count[this.key(2 * j + 1)]) >= RELIABLE;
    let best = -1;
    let bestScore = -1;
    for (let idle = 0, left = scores.length; left > 0 && idle < LOOKAHEAD; left--) {
      let k = 0;
      for (let other = 1; other < scores.length; other++) if (scores[other] > scores[k]) k = other;
      const j = fractional[k];
      let score = scores[k];
      scores[k] = -1;
      const isLast = this.spent >= budget || fractional.length === 1;
      if (isLast && best >= 0) break;
      if (!isLast && !isReliable(j)) {
        const up = this.tryRaising(2 * j, mostIterations);
        if (up === undefined) return { ...this.raising(2 * j + 1), isForced: true };
        const down = this.tryRaising(2 * j + 1, mostIterations);
        if (down === undefined) return { ...this.raising(2 * j), isForced: true };
        score = this.score(j, up, down);
      }
      idle = score > bestScore ? 0 : idle + 1;
      if (score > bestScore) [best, bestScore] = [j, score];
    }
    return this.raising(this.firstTerm(best));
  }

  /** The side that is near, and that propagation makes most of, leads to a point soonest. */
  private firstTerm(j: number): number {
    const { pseudoCosts } = this.quest;
    const lean = (term: number): number => (pseudoCosts.inferred(this.key(term)) + 1) / (this.distance(term) + 0.1);
    return lean(2 * j) >= lean(2 * j + 1) ? 2 * j : 2 * j + 1;
  }

  private score(j: number, up: number, down: number): number {
    const { pseudoCosts } = this.quest;
    const { activity, meanActivity } = this.relaxation.conflicts;
    const inferences = (term: number): number => pseudoCosts.inferred(this.key(term));
    return (
      share(up, down, pseudoCosts.meanGain / 2) +
      CONFLICT_WEIGHT * share(activity[2 * j], activity[2 * j + 1], meanActivity) +
      INFERENCE_WEIGHT * share(inferences(2 * j), inferences(2 * j + 1), pseudoCosts.meanInferences)
    );
  }

  /** The rise in the objective, or undefined where the child is pruned. */
  private tryRaising(term: number, mostIterations: number): number | undefined {
    const { relaxation } = this;
    const { domain, conflicts } = relaxation;
    const { pseudoCosts, progress } = this.quest;
    const { size, levels } = domain;
    const { iterations } = progress;
    let estimate = Infinity;
    if (domain.decide(term, this.raising(term).value)) estimate = relaxation.trial(mostIterations);
    else conflicts.learnFromDomain();
    pseudoCosts.recordInferences(this.key(term), domain.size - size);
    domain.backtrack(levels.length - 1);
    const gain = estimate - relaxation.bound;
    pseudoCosts.recordGain(this.key(term), gain, this.distance(term));
    this.spent += progress.iterations - iterations + 2;
    return estimate === Infinity ? undefined : gain < Infinity ? gain : 0;
  }
}

/** The product of two measures against that of their mean, mapped into [0, 1). */
function share(up: number, down: number, mean: number): number {
  if (!(mean > 0)) return 0;
  const product = Math.max(up / mean, 1e-4) * Math.max(down / mean, 1e-4);
  return product / (1 + product);
}
