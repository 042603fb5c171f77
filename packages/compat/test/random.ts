import { randomInt, randomLcg } from "d3-random";

export function dice(seed) {
  const source = randomLcg((seed + 1) / 7919);
  const between = (low, high) => randomInt.source(source)(low, high + 1)();
  return { between, chance: (odds) => source() < odds, real: () => 2 * source() - 1 };
}

export const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** Constraints and variables in the form that both linear libraries take. Some are infeasible, and some unbounded. */
export function randomLinear(seed, { boxed = false } = {}) {
  const { between, chance } = dice(seed);
  const rows = seeds(between(1, 5)).map((i) => `c${i}`);
  const bound = () => {
    const side = between(-3, 25);
    const kinds = [
      { max: side },
      { max: side },
      { min: side },
      { min: side, max: side + between(0, 9) },
      { equal: side },
    ];
    return kinds[between(0, 4)];
  };
  const constraints = Object.fromEntries(rows.map((row) => [row, bound()]));
  const variables = {};
  for (const name of seeds(between(2, 7)).map((j) => `x${j}`)) {
    const terms = rows.filter(() => chance(0.75)).map((row) => [row, between(1, 6) * (chance(0.2) ? -1 : 1)]);
    variables[name] = { ...Object.fromEntries(terms), goal: between(-4, 9) };
    if (!boxed) continue;
    variables[name][`${name}_box`] = 1;
    constraints[`${name}_box`] = { min: -6, max: 9 };
  }
  const some = (odds) => Object.keys(variables).filter(() => chance(odds));
  return { constraints, variables, maximise: chance(0.5), some };
}

/** The constraints that the values miss, and the total of any attribute. */
export function audit({ constraints, variables }, values) {
  const total = (key) =>
    Object.entries(variables).reduce((sum, [name, of]) => sum + (of[key] ?? 0) * (values[name] ?? 0), 0);
  const missed = Object.keys(constraints).filter((key) => {
    const { equal, min = equal ?? -Infinity, max = equal ?? Infinity } = constraints[key];
    return !(total(key) > min - 1e-6 && total(key) < max + 1e-6);
  });
  return { missed, total };
}

/** Twenty items and five sacks whose weights follow the values, which no root node settles. */
export function hardKnapsack() {
  const { between } = dice(5);
  const sacks = ["a", "b", "c", "d", "e"];
  const item = () => {
    const weights = sacks.map(() => between(100, 999));
    const goal = Math.round(weights.reduce((a, b) => a + b) / 5) + between(0, 99);
    return { ...Object.fromEntries(sacks.map((sack, k) => [sack, weights[k]])), goal };
  };
  return {
    constraints: Object.fromEntries(sacks.map((sack) => [sack, { max: 3000 }])),
    variables: Object.fromEntries(seeds(20).map((j) => [`x${j}`, item()])),
  };
}
