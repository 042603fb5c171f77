import type { Domain } from "./domain.js";

/** The bounds that follow from raising a binary term. */
export interface Implied {
  readonly terms: number[];
  readonly values: number[];
  /** The binary terms that then cannot rise. */
  readonly excluded: number[];
}

const NOTHING: Implied = { terms: [], values: [], excluded: [] };

/** Probing (Savelsbergh 1994), on demand and remembered. It is used only before any decision. */
export class Implications {
  /** Whether a column turned out to have no value. */
  isInfeasible = false;
  private readonly known = new Map<number, Implied>();
  private readonly marks: Int32Array;
  private stamp = 0;
  /** The entries visited, here and by those who use the results. */
  spent = 0;

  constructor(
    readonly domain: Domain,
    private readonly budget: number,
    private readonly checkpoint: () => void,
  ) {
    this.marks = new Int32Array(domain.bound.length);
  }

  get isSpent(): boolean {
    return this.spent > this.budget;
  }

  /** A term that cannot rise is fixed. */
  of(term: number): Implied {
    const { domain } = this;
    const { bound, changed, work } = domain;
    let implied = this.known.get(term);
    if (implied || this.isSpent || domain.range(term >> 1) !== 1) return implied ?? NOTHING;
    const low = bound[term];
    const holds = domain.decide(term, low + 1);
    implied = { terms: [], values: [], excluded: [] };
    for (let at = domain.levels[0] + 1; holds && at < domain.size; at++) {
      const other = changed[at];
      if (domain.latest[other] !== at) continue;
      if (domain.isBinary(other >> 1)) {
        implied.excluded.push(other ^ 1);
      } else {
        implied.terms.push(other);
        implied.values.push(bound[other]);
      }
    }
    domain.backtrack(0);
    if (!holds && !(domain.raise(term ^ 1, -low) && domain.propagate())) this.isInfeasible = true;
    this.spent += domain.work - work;
    if ((this.known.set(term, implied).size & 31) === 0) this.checkpoint();
    return implied;
  }

  /** Adds to a set of terms of which at most one can rise, for as long as `choose` picks one of those that fit. */
  extend(clique: number[], choose: (candidates: number[]) => number): void {
    let candidates = this.of(clique[0]).excluded;
    for (let k = 1; candidates.length > 0; k++) {
      const next = clique[k] ?? choose(candidates);
      if (next < 0 || this.spent > 2 * this.budget) return;
      clique[k] = next;
      const { excluded } = this.of(clique[k]);
      const stamp = ++this.stamp;
      for (const term of excluded) this.marks[term] = stamp;
      candidates = candidates.filter((term) => this.marks[term] === stamp);
      this.spent += excluded.length >> 2;
    }
  }
}
