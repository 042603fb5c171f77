import { createProblem, type Problem } from "@mehrotra/core";

export type Random = () => number;
type Triplet = [number, number, number];

/** Park and Miller's generator, in [0, 1). */
export function seeded(seed: number): Random {
  let state = (seed * 7919 + 104729) % 2147483647;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  next();
  return next;
}

export const below = (random: Random, limit: number) => Math.floor(random() * limit);
export const list = <T>(length: number, entry: (k: number) => T) => Array.from({ length }, (_, k) => entry(k));

/** Costs are drawn from `levels` values, so the fewer there are, the more optima tie. */
export function transport(random: Random, supply: number[], demand: number[], levels: number): Problem {
  const triplets: Triplet[] = [];
  const columns = supply.length * demand.length;
  for (let j = 0; j < columns; j++) {
    triplets.push([Math.floor(j / demand.length), j, 1], [supply.length + (j % demand.length), j, 1]);
  }
  const amounts = [...supply, ...demand];
  return createProblem({
    cost: list(columns, () => 1 + below(random, levels)),
    A: { rows: amounts.length, columns, triplets },
    rowLower: amounts,
    rowUpper: amounts,
  });
}

export function assignment(random: Random, size: number, levels: number): Problem {
  const ones = list(size, () => 1);
  return transport(random, ones, ones, levels);
}

export function balancedTransport(random: Random, size: number, levels: number): Problem {
  const supply = list(size, () => 1 + below(random, 20));
  const demand = list(size, () => 0);
  for (const amount of supply) for (let k = 0; k < amount; k++) demand[below(random, size)]++;
  return transport(random, supply, demand, levels);
}

/** A capacitated minimum-cost flow, whose balances are those of a random feasible flow. */
export function flow(random: Random, nodes: number, levels: number): Problem {
  const arcs = Math.min(nodes, 40) * nodes;
  const capacity = list(arcs, () => 1 + below(random, 5));
  const balance = list(nodes, () => 0);
  const triplets: Triplet[] = [];
  capacity.forEach((most, j) => {
    const from = below(random, nodes);
    const to = (from + 1 + below(random, nodes - 1)) % nodes;
    const amount = below(random, most + 1);
    triplets.push([from, j, 1], [to, j, -1]);
    balance[from] += amount;
    balance[to] -= amount;
  });
  return createProblem({
    cost: list(arcs, () => below(random, levels)),
    A: { rows: nodes, columns: arcs, triplets },
    rowLower: balance,
    rowUpper: balance,
    colUpper: capacity,
  });
}

/**
 * An LP with an optimum and every kind of row and column, in either sense. Real data makes it non-degenerate;
 * `ties` draws small integers instead, which makes it degenerate in both the primal and the dual.
 */
export function general(random: Random, rows: number, columns: number, ties = false): Problem {
  const size = () => (ties ? below(random, 3) : 0.2 + 3 * random());
  const signed = () => (random() < 0.5 ? size() : -size());
  const A = list(rows, (i) => list(columns, (j) => (j === i || random() < 0.5 ? signed() : 0)));
  const x = list(columns, signed);
  const around = (value: number, kind: number) => [
    kind === 0 || kind === 2 ? value - size() : kind === 3 ? value : -Infinity,
    kind === 1 || kind === 2 ? value + size() : kind === 3 ? value : Infinity,
  ];
  // A multiplier of a sign that its bounds allow keeps the objective bounded.
  const multiplier = ([lower, upper]: number[]) => (lower > -Infinity ? size() : 0) - (upper < Infinity ? size() : 0);
  const rowBounds = A.map((row) =>
    around(
      row.reduce((sum, a, j) => sum + a * x[j], 0),
      below(random, 4),
    ),
  );
  const colBounds = x.map((value, j) => around(value, j === 0 ? 4 : j === columns - 1 ? 3 : below(random, 3)));
  const y = rowBounds.map(multiplier);
  const sign = random() < 0.5 ? 1 : -1;
  return createProblem({
    sense: sign > 0 ? "minimize" : "maximize",
    cost: colBounds.map((bounds, j) => sign * A.reduce((sum, row, i) => sum + row[j] * y[i], multiplier(bounds))),
    A,
    rowLower: rowBounds.map(([lower]) => lower),
    rowUpper: rowBounds.map(([, upper]) => upper),
    colLower: colBounds.map(([lower]) => lower),
    colUpper: colBounds.map(([, upper]) => upper),
  });
}
