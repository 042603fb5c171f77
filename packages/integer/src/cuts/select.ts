import type { Domain } from "../domain/domain.js";
import { normaliseRow, type Row } from "../model.js";

const LEAST_DEPTH = 1e-4;
/** An entry below this share of the largest is moved into the bound. */
const LEAST_SHARE = 1e-6;
const MOST_CUTS = 200;
const MOST_PARALLEL = 0.7;

/** The cuts that the point breaks most deeply, leaving out those nearly parallel to a deeper one, within `entries`. */
export function selectCuts(candidates: Row[], x: Float64Array, domain: Domain, entries: number): Row[] {
  const rated = candidates.flatMap((cut) => {
    const { index, value } = cut;
    let violation = -cut.upper;
    let squares = 0;
    let active = 0;
    for (let e = 0; e < index.length; e++) {
      const j = index[e];
      violation += value[e] * x[j];
      squares += value[e] * value[e];
      if (value[e] > 0 ? x[j] > domain.lower(j) + 1e-6 : x[j] < domain.upper(j) - 1e-6) active += value[e] * value[e];
    }
    const norm = Math.sqrt(squares);
    // Depth among the columns that could move, with a leaning towards short cuts.
    const score = violation / Math.sqrt(active + 0.1 * squares) / (index.length + 10) ** 0.25;
    return violation > LEAST_DEPTH * norm && violation > 1e-5 ? [{ cut, norm, score }] : [];
  });
  rated.sort((a, b) => b.score - a.score);
  const dense = new Float64Array(domain.integer.length);
  const chosen: typeof rated = [];
  for (const candidate of rated) {
    const { index, value } = candidate.cut;
    if (chosen.length === MOST_CUTS) break;
    if (index.length > entries && chosen.length > 0) continue;
    for (let e = 0; e < index.length; e++) dense[index[e]] = value[e] / candidate.norm;
    if (chosen.every(({ cut, norm }) => dot(cut, dense) < MOST_PARALLEL * norm)) {
      chosen.push(candidate);
      entries -= index.length;
    }
    for (let e = 0; e < index.length; e++) dense[index[e]] = 0;
  }
  return chosen.map(({ cut }) => cut);
}

function dot({ index, value }: Row, dense: Float64Array): number {
  let sum = 0;
  for (let e = 0; e < index.length; e++) sum += value[e] * dense[index[e]];
  return sum;
}

/** Makes a cut safe to compute with, by weakening it. False if that cannot be done. */
export function tidy(cut: Row, domain: Domain): boolean {
  const { index, value } = cut;
  const { integer } = domain;
  let largest = 0;
  let most = 0;
  for (let e = 0; e < index.length; e++) {
    if (domain.range(index[e]) > 0) largest = Math.max(largest, Math.abs(value[e]));
    most += value[e] * (value[e] > 0 ? domain.upper(index[e]) : domain.lower(index[e]));
  }
  const excess = most - cut.upper;
  let kept = 0;
  for (let e = 0; e < index.length; e++) {
    const j = index[e];
    let a = value[e];
    if (Math.abs(a) < LEAST_SHARE * largest || domain.range(j) === 0) {
      cut.upper -= a * (a > 0 ? domain.lower(j) : domain.upper(j));
      continue;
    }
    if (integer[j] && excess > 1e-3 * largest && Math.abs(a) > excess + 1e-6) {
      cut.upper -= (a - Math.sign(a) * excess) * (a > 0 ? domain.upper(j) : domain.lower(j));
      a = Math.sign(a) * excess;
    }
    index[kept] = j;
    value[kept++] = a;
  }
  index.length = value.length = kept;
  normaliseRow(cut, integer);
  // Scaling up a cut whose entries are all small would magnify its rounding.
  return largest > 1e-3 && Math.abs(cut.upper) < 1e8;
}
