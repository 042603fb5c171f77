import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Problem } from "mehrotra";
import { forEachEntry, type Solver, timed } from "./solver.js";

type Columns = [starts: Uint32Array, rows: Uint32Array, values: Float64Array];
type Entry = readonly [row: number, column: number, value: number];

/** Minimises ½x'Px + q'x with b - Ax in a product of cones. P is an upper triangle, and the two texts are JSON. */
interface Clarabel {
  solve(
    ...input: [
      ...P: Columns,
      q: Float64Array,
      ...A: Columns,
      b: Float64Array,
      n: number,
      m: number,
      cones: string,
      settings: string,
    ]
  ): { status: string; x?: number[] };
}

/** Σ weight × x[column] + constant. */
interface Affine {
  readonly terms: readonly (readonly [column: number, weight: number])[];
  readonly constant: number;
}

export async function openClarabel(): Promise<Solver> {
  // The package's own entry is a modelling layer, whose time is not Clarabel's.
  const require = createRequire(import.meta.url);
  const clarabel: Clarabel = require(join(dirname(require.resolve("cvxjs")), "../wasm/pkg/nodejs/clarabel_wasm.js"));
  return (problem, limit) => {
    const { zero, nonnegative, cones } = conicRows(problem);
    const rows = [...zero, ...nonnegative, ...cones.flat()];
    const n = problem.cost.length;
    const triangle: Entry[] = [];
    if (problem.Q) forEachEntry(problem.Q, (i, j, value) => i <= j && triangle.push([i, j, value]));
    const P = toColumns(triangle, n);
    const A = toColumns(
      rows.flatMap(({ terms }, i) => terms.map(([j, weight]): Entry => [i, j, -weight])),
      n,
    );
    const b = Float64Array.from(rows, ({ constant }) => constant);
    const soc = cones.map((cone) => cone.length);
    const layout = JSON.stringify({ zero: zero.length, nonneg: nonnegative.length, soc, exp: 0, power: [] });
    // Clarabel's own defaults, which this build needs spelt out.
    const defaults = { max_iter: 200, tol_gap_abs: 1e-8, tol_gap_rel: 1e-8 };
    const settings = JSON.stringify({ ...defaults, verbose: false, time_limit: limit });
    const [{ status, x }, milliseconds] = timed(() =>
      clarabel.solve(...P, problem.cost, ...A, b, n, rows.length, layout, settings),
    );
    return { status, milliseconds, ...(x && { x: Float64Array.from(x) }) };
  };
}

/** Every bound and cone, as values that must be zero, non-negative or in a second-order cone. */
function conicRows({ A, rowLower, rowUpper, colLower, colUpper, cones = [] }: Problem): {
  zero: Affine[];
  nonnegative: Affine[];
  cones: Affine[][];
} {
  const zero: Affine[] = [];
  const nonnegative: Affine[] = [];
  const bound = (lower: number, terms: Affine["terms"], upper: number): void => {
    if (lower > -Infinity) (lower === upper ? zero : nonnegative).push({ terms, constant: -lower });
    if (upper < Infinity && lower !== upper) {
      nonnegative.push({ terms: terms.map(([j, weight]) => [j, -weight]), constant: upper });
    }
  };
  const rows = Array.from(rowLower, (): [number, number][] => []);
  forEachEntry(A, (i, j, value) => rows[i].push([j, value]));
  for (const [i, terms] of rows.entries()) bound(rowLower[i], terms, rowUpper[i]);
  for (const [j, lower] of colLower.entries()) bound(lower, [[j, 1]], colUpper[j]);
  return {
    zero,
    nonnegative,
    cones: cones.map(({ kind, members }) =>
      Array.from(members, (j, k): Affine => {
        if (kind !== "rotated" || k > 1) return { terms: [[j, 1]], constant: 0 };
        // 2uv is the difference of the squares of (u + v)/√2 and (u - v)/√2.
        const weights = [Math.SQRT1_2, k === 0 ? Math.SQRT1_2 : -Math.SQRT1_2];
        return { terms: weights.map((weight, at) => [members[at], weight]), constant: 0 };
      }),
    ),
  };
}

function toColumns(entries: Entry[], columns: number): Columns {
  entries.sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  const starts = new Uint32Array(columns + 1);
  for (const [, j] of entries) starts[j + 1]++;
  for (let j = 0; j < columns; j++) starts[j + 1] += starts[j];
  return [starts, Uint32Array.from(entries, ([i]) => i), Float64Array.from(entries, ([, , value]) => value)];
}
