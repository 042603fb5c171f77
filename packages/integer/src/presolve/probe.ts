import type { Implications } from "../domain/implications.js";
import type { Draft } from "./draft.js";

/** Probing ends after this many columns in a row have given nothing. */
const PATIENCE = 200;

/** Tries each binary column both ways. What follows from both holds, and a column that follows it is tied to it. */
export function probe(draft: Draft, implications: Implications): void {
  const { domain } = implications;
  const { bound, sides } = domain;
  const uses = (j: number): number => sides.useStart[2 * j + 2] - sides.useStart[2 * j];
  const order = [...draft.cost.keys()].filter((j) => domain.isBinary(j)).sort((a, b) => uses(b) - uses(a));
  const isTied = new Uint8Array(draft.cost.length);
  const whenLow = new Float64Array(bound.length).fill(-Infinity);
  let idle = 0;
  for (const j of order) {
    if (idle++ > PATIENCE || implications.isSpent || implications.isInfeasible) break;
    const { size } = domain;
    const low = implications.of(2 * j + 1);
    const high = implications.of(2 * j);
    if (domain.range(j) === 1) {
      for (const term of low.excluded) whenLow[term] = 1;
      for (const term of high.excluded) {
        const k = term >> 1;
        if (domain.range(k) !== 1) continue;
        if (whenLow[term] === 1) domain.raise(term ^ 1, -bound[term]);
        if (whenLow[term ^ 1] !== 1 || isTied[k] || isTied[j]) continue;
        // Exactly one of x[j] and this term is raised.
        const side = domain.lower(j) + bound[term] + 1;
        draft.rows.push({ index: [j, k], value: [1, term & 1 ? -1 : 1], lower: side, upper: side });
        isTied[k] = 1;
        draft.changes++;
        idle = 0;
      }
      for (const term of low.excluded) whenLow[term] = -Infinity;
      for (let k = 0; k < low.terms.length; k++) whenLow[low.terms[k]] = low.values[k];
      for (let k = 0; k < high.terms.length; k++)
        domain.raise(high.terms[k], Math.min(high.values[k], whenLow[high.terms[k]]));
      for (const term of low.terms) whenLow[term] = -Infinity;
      if (!domain.propagate()) implications.isInfeasible = true;
    }
    if (domain.size > size) idle = 0;
  }
}
