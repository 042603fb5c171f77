import type { Domain } from "../domain/domain.js";
import type { Implications } from "../domain/implications.js";
import type { Row } from "../model.js";
import type { Draft } from "./draft.js";

const LONGEST = 30;

/** Extends each row that says "at most one of these" as far as it goes, and drops the rows that it then covers. */
export function mergeCliques(draft: Draft, implications: Implications): void {
  const { domain } = implications;
  const { rows } = draft;
  const cliques = rows.map((row) => cliqueOf(row, domain));
  const holders = new Map<number, number[]>();
  cliques.forEach((clique, i) => {
    for (const term of clique ?? []) holders.get(term)?.push(i) ?? holders.set(term, [i]);
  });
  const hits = new Int32Array(rows.length);
  const isCovered = new Uint8Array(rows.length);
  /** How many of the rows that are left join each term to the clique that is growing. */
  const joins = new Int32Array(domain.bound.length);
  cliques.forEach((given, i) => {
    if (!given || isCovered[i] || implications.isSpent) return;
    const clique = given.slice();
    const touched: number[] = [];
    let counted = 0;
    const count = (): void => {
      for (; counted < clique.length; counted++) {
        for (const other of holders.get(clique[counted]) ?? []) {
          implications.spent++;
          if (isCovered[other] || other === i) continue;
          if (hits[other]++ === 0) touched.push(other);
          for (const term of cliques[other] ?? []) joins[term]++;
        }
      }
    };
    implications.extend(clique, (candidates) => {
      count();
      return candidates.reduce((best, term) => (joins[term] > joins[best] ? term : best));
    });
    count();
    let covered = 0;
    const isSound = new Set(clique.map((term) => term >> 1)).size === clique.length;
    for (const other of touched) {
      if (isSound && hits[other] === cliques[other]?.length) covered += isCovered[other] = 1;
      hits[other] = 0;
      for (const term of cliques[other] ?? []) joins[term] = 0;
    }
    if (covered === 0 || !clique.every((term) => domain.isBinary(term >> 1))) {
      for (const other of touched) isCovered[other] = 0;
      return;
    }
    rows[i] = cliqueRow(clique, domain);
    cliques[i] = clique;
    draft.changes += covered;
  });
  draft.rows = rows.filter((_, i) => !isCovered[i]);
}

export function cliqueRow(clique: number[], { global }: Domain): Row {
  return {
    index: clique.map((term) => term >> 1),
    value: clique.map((term) => (term & 1 ? -1 : 1)),
    lower: -Infinity,
    upper: clique.reduce((sum, term) => sum + global[term], 1),
  };
}

/** The terms of a row that says no more and no less than that at most one of them rises. */
function cliqueOf({ index, value, lower, upper }: Row, domain: Domain): number[] | undefined {
  const size = Math.abs(value[0]);
  if ((lower > -Infinity && upper < Infinity) || index.length > LONGEST || index.length < 2) return undefined;
  if (!index.every((j, e) => domain.isBinary(j) && Math.abs(value[e]) === size)) return undefined;
  const sign = upper < Infinity ? 1 : -1;
  const terms = index.map((j, e) => 2 * j + (sign * value[e] > 0 ? 0 : 1));
  const slack = terms.reduce((left, term) => left - domain.global[term], (sign > 0 ? upper : -lower) / size);
  return slack === 1 ? terms : undefined;
}
