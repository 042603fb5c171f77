import type { Interval, Planted } from "./planted.js";
import type { Random } from "./random.js";

/**
 * The same problem with its rows and columns shuffled, perhaps negated, and scaled by up to `10^±decades`, and half
 * the time as a maximisation. Half the time the factors are powers of two; otherwise they round, as real data do.
 */
export function disguise(planted: Planted, random: Random, decades: number): Planted {
  const exact = random.chance(0.5);
  const factor = (): number => {
    const exponent = (2 * random.fraction() - 1) * decades * Math.log2(10);
    return random.pick([-1, 1]) * 2 ** (exact ? Math.trunc(exponent) : exponent);
  };
  const rows = random.permutation(planted.rows.length).map((from) => ({ from, scale: factor() }));
  const columns = random.permutation(planted.columns.length).map((from) => ({ from, scale: factor() }));
  const sign = random.pick([-1, 1]);
  const { A, Q, objective } = planted;
  return {
    sense: sign > 0 ? "minimize" : "maximize",
    offset: sign * planted.offset,
    cost: columns.map((j) => sign * planted.cost[j.from] * j.scale),
    Q: Q && columns.map((i) => columns.map((j) => sign * Q[i.from][j.from] * (i.scale * j.scale))),
    A: rows.map((i) => columns.map((j) => A[i.from][j.from] * i.scale * j.scale)),
    rows: rows.map((i) => stretch(planted.rows[i.from], i.scale)),
    columns: columns.map((j) => stretch(planted.columns[j.from], 1 / j.scale)),
    status: planted.status,
    ...(objective !== undefined && { objective: sign * objective }),
  };
}

function stretch([lower, upper]: Interval, scale: number): Interval {
  return scale > 0 ? [lower * scale, upper * scale] : [upper * scale, lower * scale];
}
