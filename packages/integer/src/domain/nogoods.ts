/** No point of interest has `terms[k] ≥ values[k]` for every k. */
export interface Nogood {
  readonly terms: number[];
  readonly values: number[];
  /** When it last implied something, counted in nogoods learnt; -1 once it is forgotten. */
  used: number;
}

/** What nogoods need of a `Domain`. */
interface Bounds {
  readonly bound: Float64Array;
  readonly integer: Uint8Array;
  readonly levels: readonly number[];
  conflict: number | Nogood;
  raise(term: number, value: number, reason: Nogood): boolean;
}

/** With few columns, many nogoods watch the same terms, and every change of a bound would visit them all. */
const NOGOODS_A_COLUMN = 2;
const LEAST_NOGOODS = 100;
const MOST_NOGOODS = 2000;

/** What conflicts have taught. Each nogood is watched at its first two terms (Moskewicz and others, 2001). */
export class Nogoods {
  /** Those of one term, which wait to become global bounds. */
  units: Nogood[] = [];
  private all: Nogood[] = [];
  private fresh: Nogood[] = [];
  private watchers: Nogood[][] = [];
  private learnt = 0;

  constructor(private readonly domain: Bounds) {}

  add(terms: number[], values: number[]): void {
    const nogood = { terms, values, used: ++this.learnt };
    if (terms.length < 2) {
      this.units.push(nogood);
      return;
    }
    if (this.watchers.length === 0) this.watchers = Array.from(this.domain.bound, () => []);
    this.watchers[terms[0]].push(nogood);
    this.watchers[terms[1]].push(nogood);
    this.fresh.push(nogood);
    const most = Math.min(LEAST_NOGOODS + NOGOODS_A_COLUMN * this.domain.integer.length, MOST_NOGOODS);
    if (this.all.push(nogood) < most) return;
    this.all.sort((a, b) => b.used - a.used);
    for (const stale of this.all.splice(most / 2)) stale.used = -1;
    this.watchers = this.watchers.map((list) => list.filter(({ used }) => used >= 0));
  }

  /** A new nogood may imply something although neither watched term has changed. */
  applyNew(): boolean {
    const { fresh, units, domain } = this;
    if (fresh.length + units.length === 0) return true;
    this.fresh = [];
    if (domain.levels.length === 0) this.units = [];
    return units.concat(fresh).every((nogood) => {
      const unmet = nogood.terms.filter((term, k) => domain.bound[term] < nogood.values[k]);
      return unmet.length > 1 || this.enforce(nogood, nogood.terms.indexOf(unmet[0]));
    });
  }

  /** The term's bound has risen. False on a contradiction. */
  notify(term: number): boolean {
    if (this.watchers.length === 0) return true;
    const { bound } = this.domain;
    const list = this.watchers[term];
    for (let w = list.length - 1; w >= 0; w--) {
      const nogood = list[w];
      const { terms, values } = nogood;
      const own = terms[0] === term ? 0 : 1;
      if (bound[term] < values[own] || -bound[terms[1 - own] ^ 1] < values[1 - own]) continue;
      let k = 2;
      while (k < terms.length && bound[terms[k]] >= values[k]) k++;
      if (k < terms.length) {
        const value = values[own];
        terms[own] = terms[k];
        values[own] = values[k];
        terms[k] = term;
        values[k] = value;
        this.watchers[terms[own]].push(nogood);
        list[w] = list[list.length - 1];
        list.pop();
      } else if (!this.enforce(nogood, bound[terms[1 - own]] < values[1 - own] ? 1 - own : -1)) {
        return false;
      }
    }
    return true;
  }

  /** Every term but the k-th, if there is one, has reached its value. */
  private enforce(nogood: Nogood, k: number): boolean {
    const { domain } = this;
    if (nogood.used >= 0) nogood.used = this.learnt;
    if (k < 0) {
      domain.conflict = nogood;
      return false;
    }
    const term = nogood.terms[k];
    return domain.raise(term ^ 1, domain.integer[term >> 1] - nogood.values[k], nogood);
  }
}
