import type { Random } from "./random.js";

export const KINDS = ["optimal", "degenerate", "infeasible", "unbounded"] as const;
export const CURVATURES = ["linear", "diagonal", "general"] as const;
export type Kind = (typeof KINDS)[number];
export type Curvature = (typeof CURVATURES)[number];

export type Interval = readonly [lower: number, upper: number];

/** A dense problem with its known outcome. It is built around the proof of that outcome, in exact small integers. */
export interface Planted {
  readonly sense: "minimize" | "maximize";
  readonly offset: number;
  readonly cost: number[];
  readonly Q: number[][] | undefined;
  readonly A: number[][];
  readonly rows: Interval[];
  readonly columns: Interval[];
  readonly status: "optimal" | "infeasible" | "unbounded";
  /** The optimum, where there is one. */
  readonly objective?: number;
}

export function plant(random: Random, kind: Kind, curvature: Curvature): Planted {
  const size = random.pick([3, 6, 12, 12, 25, 40]);
  const n = random.integer(1, size);
  const A = randomMatrix(random, random.integer(0, size), n);
  const x = times(n, () => random.integer(-5, 5));
  const B = hessianFactor(random, n, curvature);
  if (kind === "infeasible") return plantInfeasible(random, A, B, x);
  if (kind === "unbounded") return plantUnbounded(random, A, B, x, curvature);
  return plantOptimal(random, A, B, x, kind === "degenerate");
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Chooses multipliers, then bounds that are tight wherever those are not zero, then the cost that balances them. */
function plantOptimal(random: Random, A: number[][], B: number[][], x: number[], degenerate: boolean): Planted {
  const multiplier = (): number => (random.chance(degenerate ? 0.2 : 0.5) ? random.nonZero(5) : 0);
  const tight = degenerate ? 0.6 : 0.1;
  const y = A.map(multiplier);
  const z = x.map(multiplier);
  const Q = gram(B);
  const Qx = x.map((_, j) => (Q ? dot(Q[j], x) : 0));
  const cost = combine(A, y, x.length).map((sum, j) => sum + z[j] - Qx[j]);
  const offset = random.integer(-9, 9);
  const rows = A.map((row, i) => boundsAround(random, dot(row, x), y[i], tight));
  const columns = x.map((value, j) => boundsAround(random, value, z[j], tight / 2));
  const objective = offset + dot(cost, x) + dot(Qx, x) / 2;
  return { sense: "minimize", offset, cost, Q, A, rows, columns, status: "optimal", objective };
}

/** Adds a row that completes a Farkas certificate, tight at x, and then moves that row's bounds past x. */
function plantInfeasible(random: Random, A: number[][], B: number[][], x: number[]): Planted {
  const share = random.pick([0.15, 0.5]);
  const multiplier = (): number => (random.chance(share) ? random.nonZero(2) : 0);
  const y = A.map(multiplier);
  const z = x.map(multiplier);
  const closing = combine(A, y, x.length).map((sum, j) => 0 - sum - z[j]);
  const rows = A.map((row, i) => boundsAround(random, dot(row, x), y[i], 0.2));
  rows.push(boundsAround(random, dot(closing, x) + random.integer(1, 3), 1, 0.3));
  const columns = x.map((value, j) => boundsAround(random, value, z[j], 0.1));
  const cost = x.map(() => random.integer(-5, 5));
  return { sense: "minimize", offset: 0, cost, Q: gram(B), A: [...A, closing], rows, columns, status: "infeasible" };
}

/** Chooses a direction, makes Q flat and the cost fall along it, and opens every bound in its way. */
function plantUnbounded(random: Random, A: number[][], B: number[][], x: number[], curvature: Curvature): Planted {
  const pivot = random.integer(0, x.length - 1);
  const ray = x.map((_, j) => (j === pivot ? random.nonZero(1) : random.chance(0.3) ? random.nonZero(2) : 0));
  const withSlope = (row: number[], slope: number): number[] =>
    row.with(pivot, row[pivot] + (slope - dot(row, ray)) * ray[pivot]);
  const open = ([lower, upper]: Interval, slope: number): Interval => [
    slope < 0 ? -Infinity : lower,
    slope > 0 ? Infinity : upper,
  ];
  const turned = A.map((row) => (random.chance(0.5) ? withSlope(row, 0) : row));
  const flat = curvature === "diagonal" ? B.filter((row) => dot(row, ray) === 0) : B.map((row) => withSlope(row, 0));
  const anyCost = x.map(() => random.integer(-5, 5));
  const cost = withSlope(anyCost, -random.integer(1, 5));
  const rows = turned.map((row) => open(boundsAround(random, dot(row, x), 0, 0.4), dot(row, ray)));
  const columns = x.map((value, j) => open(boundsAround(random, value, 0, 0.2), ray[j]));
  return { sense: "minimize", offset: 0, cost, Q: gram(flat), A: turned, rows, columns, status: "unbounded" };
}

/** Bounds that hold at `value`: the lower is tight for a positive multiplier, and the upper for a negative one. */
function boundsAround(random: Random, value: number, multiplier: number, tight: number): Interval {
  const distance = (): number => (random.chance(tight) ? 0 : random.chance(0.55) ? Infinity : random.integer(1, 9));
  if (random.chance(tight)) return [value, value];
  return [multiplier > 0 ? value : value - distance(), multiplier < 0 ? value : value + distance()];
}

/** Sparse or dense, with some rows and columns that repeat or combine others. */
function randomMatrix(random: Random, m: number, n: number): number[][] {
  const density = random.pick([1.5 / n, 2.5 / n, 4 / n, 0.6]);
  const largest = random.pick([1, 4, 9]);
  const repeats = random.pick([0, 0.1, 0.25]);
  const base = times(m, () => times(n, () => (random.chance(density) ? random.nonZero(largest) : 0)));
  const A = base.map((row) => {
    if (!random.chance(repeats)) return [...row];
    return combine([random.pick(base), random.pick(base)], [random.nonZero(3), random.pick([0, 0, 1, -1])], n);
  });
  for (let j = 1; j < n; j++) {
    if (!random.chance(repeats / 2)) continue;
    const source = random.integer(0, j - 1);
    const ratio = random.pick([-1, -1, 1, 2]);
    for (const row of A) row[j] = ratio * row[source];
  }
  return A;
}

/** The rows of B in Q = B'B, mostly too few for Q to be definite. */
function hessianFactor(random: Random, n: number, curvature: Curvature): number[][] {
  if (curvature === "linear") return [];
  const density = curvature === "diagonal" ? 0 : random.pick([1.5 / n, 0.5]);
  return times(random.integer(1, Math.ceil(1.5 * n)), () => {
    const certain = random.integer(0, n - 1);
    return times(n, (j) => (j === certain || random.chance(density) ? random.nonZero(3) : 0));
  });
}

function gram(B: number[][]): number[][] | undefined {
  return B[0]?.map((_, j) => {
    const column = B.map((row) => row[j]);
    return combine(B, column, B[0].length);
  });
}

/** The sum of the rows, each times its weight. */
function combine(rows: number[][], weights: number[], length: number): number[] {
  return times(length, (j) => rows.reduce((sum, row, i) => sum + weights[i] * row[j], 0));
}

function times<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}
