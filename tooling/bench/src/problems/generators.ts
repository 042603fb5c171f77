import { randomLcg, randomNormal, randomUniform } from "d3-random";
import type { Problem } from "mehrotra";
import { Builder, type Term } from "./builder.js";

function times<Item>(length: number, make: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => make(index));
}

function seeded(seed: number): (low: number, high: number) => number {
  const uniform = randomUniform.source(randomLcg(seed));
  return (low, high) => uniform(low, high)();
}

/** Ships goods between random points of a square at least cost. Supply exceeds demand. */
export function transport(sources: number, sinks: number, seed = 1): Problem {
  const between = seeded(seed);
  const place = (): [number, number] => [between(0, 100), between(0, 100)];
  const destinations = times(sinks, place);
  const model = new Builder();
  const flows = times(sources, place).map(([x, y]) =>
    destinations.map(([u, v]) => model.column(Math.hypot(x - u, y - v))),
  );
  const demands = times(sinks, () => between(10, 100));
  const share = demands.reduce((sum, demand) => sum + demand) / sources;
  for (const outgoing of flows) {
    const terms = outgoing.map((flow): Term => [flow, 1]);
    model.row(-Infinity, terms, share * between(1.02, 1.3));
  }
  demands.forEach((demand, sink) => {
    const terms = flows.map((outgoing): Term => [outgoing[sink], 1]);
    model.row(demand, terms, demand);
  });
  return model.build();
}

/** Plans 10 products on 3 machines against seasonal demand, with stock and costly overtime. */
export function production(periods: number, seed = 1): Problem {
  const between = seeded(seed);
  const products = 10;
  const hours = times(3, () => times(products, () => between(0.5, 2)));
  const model = new Builder();
  let stock: number[] = [];
  for (let period = 0; period < periods; period++) {
    const made = times(products, () => model.column(between(8, 12)));
    const opening = stock;
    stock = times(products, () => model.column(between(0.2, 0.6), 0, 150));
    for (let product = 0; product < products; product++) {
      const demand = between(30, 70) * (1 + 0.4 * Math.sin((period * Math.PI) / 6 + product / 4));
      const carried: Term[] = period > 0 ? [[opening[product], 1]] : [];
      model.row(demand, [...carried, [made[product], 1], [stock[product], -1]], demand);
    }
    for (const machine of hours) {
      const load = made.map((column, product): Term => [column, machine[product]]);
      const capacity = 52 * machine.reduce((sum, each) => sum + each);
      model.row(-Infinity, [...load, [model.column(between(4, 6)), -1]], capacity);
    }
  }
  return model.build();
}

/** A fully invested, long-only mean–variance portfolio whose covariance matrix is dense and positive definite. */
export function portfolio(assets: number, seed = 1): Problem {
  const between = seeded(seed);
  const normal = randomNormal.source(randomLcg(seed + 1))(0, 0.05);
  const loadings = times(assets, () => [between(0.05, 0.2), ...times(10, normal)]);
  const model = new Builder();
  const weights = times(assets, (): Term => [model.column(-between(0.02, 0.12)), 1]);
  model.row(1, weights, 1);
  const riskAversion = 5;
  for (let i = 0; i < assets; i++) {
    for (let j = 0; j <= i; j++) {
      const shared = loadings[i].reduce((sum, loading, factor) => sum + loading * loadings[j][factor], 0);
      model.quadratic(i, j, riskAversion * (shared + (i === j ? between(0.02, 0.1) : 0)));
    }
  }
  return model.build();
}

/**
 * Brings a chain of masses and springs to rest with bounded forces. The first `2 × masses` rows fix the initial
 * positions and speeds, and the same number of columns hold them. Each later step has its forces, then its state.
 */
export function control(masses: number, horizon: number, seed = 1): Problem {
  const between = seeded(seed);
  const step = 0.1;
  const model = new Builder();
  const weighted = (weight: number, limit: number): number => {
    const column = model.column(0, -limit, limit);
    model.quadratic(column, column, weight);
    return column;
  };
  const state = (): number[] => times(2 * masses, () => weighted(1, 10));
  let now = state();
  for (const column of now) {
    const start = between(-1.5, 1.5);
    model.row(start, [[column, 1]], start);
  }
  for (let time = 0; time < horizon; time++) {
    const forces = times(masses, () => weighted(0.1, 0.5));
    const next = state();
    // Semi-implicit Euler, which keeps the undriven chain's energy bounded.
    for (let position = 0; position < masses; position++) {
      const speed = masses + position;
      const change = (of: number): Term[] => [
        [next[of], -1],
        [now[of], 1],
      ];
      const neighbours = [position - 1, position + 1].filter((other) => other >= 0 && other < masses);
      const springs = neighbours.map((other): Term => [now[other], step]);
      model.row(0, [...change(speed), [now[position], -2 * step], ...springs, [forces[position], step]], 0);
      model.row(0, [...change(position), [next[speed], step]], 0);
    }
    now = next;
  }
  return model.build();
}

/** Ten products that share five resources. */
export function productMix(count: number, seed = 1): Problem {
  const between = seeded(seed);
  const model = new Builder();
  const products = times(count, () => model.column(-between(5, 10)));
  for (let resource = 0; resource < count / 2; resource++) {
    const uses = products.map((product): Term => [product, between(1, 9)]);
    model.row(-Infinity, uses, count * between(8, 12));
  }
  return model.build();
}
