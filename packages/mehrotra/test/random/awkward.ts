import type { Dense } from "./exact.js";
import type { Interval } from "./planted.js";
import type { Random } from "./random.js";

const FREE: Interval = [-Infinity, Infinity];
const POSITIVE: Interval = [0, Infinity];

const list = <T>(length: number, make: (k: number) => T): T[] => Array.from({ length }, (_, k) => make(k));
const typed = (random: Random, least: number, most: number) =>
  Number((least + (most - least) * random.fraction()).toPrecision(3));
const decade = (random: Random, least: number, most: number) => Number(`1e${random.integer(least, most)}`);

/** Rows around a known point, so that most are feasible. Some columns are boxed, and some rows are equations. */
function ordinary(random: Random, isCurved = random.chance(0.3)): Dense {
  const n = random.integer(2, 6);
  const x = list(n, () => typed(random, 0, 5));
  const A = list(random.integer(1, 5), () => list(n, () => (random.chance(0.7) ? typed(random, -2, 4) : 0)));
  const rows = A.map((row, i): Interval => {
    const activity = row.reduce((sum, value, j) => sum + value * x[j], 0);
    if (i === 0 && random.chance(0.5)) return [activity, activity];
    return random.chance(0.6)
      ? [-Infinity, activity + typed(random, -0.2, 2)]
      : [activity - typed(random, 0, 2), Infinity];
  });
  const B = list(random.integer(1, n + 1), () => list(n, () => random.integer(-3, 3)));
  const Q = isCurved ? list(n, (i) => list(n, (j) => B.reduce((sum, row) => sum + row[i] * row[j], 0))) : undefined;
  const columns = list(n, (): Interval => (random.chance(0.5) ? [0, typed(random, 5, 9)] : POSITIVE));
  return { cost: list(n, () => typed(random, -5, 5)), Q, A, rows, columns };
}

/** Powers of two, so that Q stays exactly semidefinite. */
function restated(random: Random): Dense {
  const { cost, Q, A, rows, columns } = ordinary(random);
  const shared = random.integer(-25, 25);
  const factor = () => 2 ** (shared + random.integer(-25, 25));
  const [byRow, byColumn, objective] = [rows.map(factor), columns.map(factor), 2 ** random.integer(-80, 80)];
  return {
    cost: cost.map((value, j) => (value * objective) / byColumn[j]),
    Q: Q?.map((row, i) => row.map((value, j) => (value * objective) / byColumn[i] / byColumn[j])),
    A: A.map((row, i) => row.map((value, j) => (value * byRow[i]) / byColumn[j])),
    rows: rows.map(([lower, upper], i) => [lower * byRow[i], upper * byRow[i]]),
    columns: columns.map(([lower, upper], j) => [lower * byColumn[j], upper * byColumn[j]]),
  };
}

/** A line or a polynomial, in times or in calendar years, by least absolute, largest or squared error. */
function fit(random: Random): Dense {
  const isLine = random.chance(0.6);
  const start = isLine ? random.pick([1.7e6, 1.7e9, 1.7e12]) : random.integer(1900, 2010);
  const step = isLine ? random.pick([1, 10, 1000]) : 1;
  const terms = isLine ? 2 : random.integer(3, 5);
  const count = terms + random.integer(2, 4);
  const powers = list(count, (i) => list(terms, (k) => (start + step * i) ** k));
  const targets = list(count, (i) => typed(random, 10, 14) + i);
  const free = list(terms, () => FREE);
  const zeros = list(terms, () => 0);
  const own = (i: number, sign: number) => list(count, (k) => (k === i ? sign : 0));
  const equations = targets.map((value): Interval => [value, value]);
  switch (random.pick(["absolute", "largest", "squared"])) {
    case "absolute": {
      const A = powers.map((row, i) => [...row, ...own(i, 1), ...own(i, -1)]);
      const cost = [...zeros, ...list(2 * count, (k) => (k < count ? 0.75 : 0.25))];
      return { cost, A, rows: equations, columns: [...free, ...list(2 * count, () => POSITIVE)] };
    }
    case "largest": {
      const A = powers.flatMap((row) => [
        [...row, 1],
        [...row, -1],
      ]);
      const rows = targets.flatMap((value): Interval[] => [
        [value, Infinity],
        [-Infinity, value],
      ]);
      return { cost: [...zeros, 1], A, rows, columns: [...free, POSITIVE] };
    }
    default: {
      const size = terms + count;
      const Q = list(size, (i) => list(size, (j) => Number(i === j && i >= terms)));
      const A = powers.map((row, i) => [...row, ...own(i, 1)]);
      return { cost: list(size, () => 0), Q, A, rows: equations, columns: list(size, () => FREE) };
    }
  }
}

/** Columns counted from a distant origin, as map coordinates are. */
function shifted(random: Random): Dense {
  const { cost, A, rows, columns } = ordinary(random, false);
  const origin = columns.map(() => (random.chance(0.6) ? 1.7 * decade(random, 3, 10) : 0));
  const move = ([lower, upper]: Interval, by: number): Interval => [lower + by, upper + by];
  return {
    cost: cost.map((value, j) => (origin[j] === 0 ? value : 0)),
    A,
    rows: rows.map((bounds, i) =>
      move(
        bounds,
        A[i].reduce((sum, value, j) => sum + value * origin[j], 0),
      ),
    ),
    columns: columns.map((bounds, j) => move(bounds, origin[j])),
  };
}

/** Penalties and tie-breakers beside ordinary costs. */
function spreadCosts(random: Random): Dense {
  const problem = ordinary(random);
  const odd = () =>
    random.chance(0.6) ? random.pick([1e9, 1e12, 1e15, 1e30]) : random.pick([-1, 1]) * decade(random, -13, -7);
  return { ...problem, cost: problem.cost.map((value) => (random.chance(0.4) ? odd() : value)) };
}

/** Large bounds in place of none, which the optimum may or may not reach. */
function distantBounds(random: Random): Dense {
  const problem = ordinary(random);
  const far = decade(random, 6, 19);
  const cap = ([lower, upper]: Interval): Interval => [Math.max(lower, -far), Math.min(upper, far)];
  const columns = problem.columns.map((bounds) => cap(random.chance(0.4) ? FREE : bounds));
  return { ...problem, columns, rows: random.chance(0.5) ? problem.rows.map(cap) : problem.rows };
}

/** Each tier needs a multiple of the next, so that amounts grow or fade by many orders. */
function chain(random: Random): Dense {
  const n = random.integer(5, 11);
  const fades = random.chance(0.5);
  const need = () => (fades ? typed(random, 0.01, 0.06) : typed(random, 8, 40));
  const row = (i: number) =>
    list(n, (j) => (j === i ? 1 : j === i + 1 ? -need() : fades && j === i - 1 ? -typed(random, 0, 0.5) : 0));
  const A = list(2 * n, (k) => row(k >> 1)).filter((_, k) => k % 2 === 0 || random.chance(0.5));
  const rows = A.map((entries): Interval => [entries[n - 1] === 1 ? typed(random, 0.1, 0.5) : 0, Infinity]);
  const cost = list(n, (j) => (j === 0 ? 1 : fades ? 0 : 0.01));
  return { cost, A, rows, columns: list(n, () => (fades ? [0, 1] : POSITIVE)) };
}

/** One column needs a trace of something scarce. */
function trace(random: Random): Dense {
  const { cost, A, rows, columns } = ordinary(random, false);
  const small = decade(random, -13, -7);
  const far = random.pick([1e3, Infinity]);
  const zeros = cost.map(() => 0);
  return {
    cost: [-5, ...cost.slice(1), 0, 0, 0],
    A: [...A.map((row) => [...row, 0, 0, 0]), [...zeros, 1, -1, -1], [-small, ...zeros.slice(1), 0, 1, 1]],
    rows: [...rows, [0, 0], [0, 0]],
    columns: [...columns, [0, small * typed(random, 0.5, 4)], [-far, typed(random, 0.2, 1) * far], [-far, far]],
  };
}

/** Models that users write and that strain a solver, by kind. */
export const AWKWARD = { restated, fit, shifted, spreadCosts, distantBounds, chain, trace };
