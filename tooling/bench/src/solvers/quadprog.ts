import { forEachEntry, MOST_DENSE_ENTRIES, type Solver, TOO_LARGE, timed } from "./solver.js";

/** sign × (a row's activity, or a column) ≥ sign × bound. Columns are numbered after the rows. */
interface Side {
  readonly of: number;
  readonly sign: number;
  readonly bound: number;
}

export async function openQuadprog(): Promise<Solver> {
  const { solveQP } = (await import("quadprog")).default;
  return ({ A, Q, cost, colLower, colUpper, rowLower, rowUpper }) => {
    const n = A.columns;
    const { sides, equalities } = sidesOf([...rowLower, ...colLower], [...rowUpper, ...colUpper]);
    if (n * (n + sides.length) > MOST_DENSE_ENTRIES) return TOO_LARGE;

    const hessian = oneBased(n, n);
    if (Q) {
      forEachEntry(Q, (i, j, value) => {
        hessian[i + 1][j + 1] = value;
      });
    }
    const normals = oneBased(n, sides.length);
    const sidesOfRow = Array.from(rowLower, (): number[] => []);
    sides.forEach(({ of, sign }, k) => {
      if (of < A.rows) sidesOfRow[of].push(k);
      else normals[of - A.rows + 1][k + 1] = sign;
    });
    forEachEntry(A, (i, j, value) => {
      for (const k of sidesOfRow[i]) normals[j + 1][k + 1] = sides[k].sign * value;
    });
    const gains = [0, ...cost.map((value) => -value)];
    const bounds = [0, ...sides.map(({ sign, bound }) => sign * bound)];

    const [{ solution = [], message }, milliseconds] = timed(() =>
      solveQP(hessian, gains, normals, bounds, equalities),
    );
    return { status: message || "optimal", milliseconds, x: Float64Array.from(solution.slice(1)) };
  };
}

function sidesOf(lower: number[], upper: number[]): { sides: Side[]; equalities: number } {
  const exact: Side[] = [];
  const loose: Side[] = [];
  lower.forEach((bound, of) => {
    if (bound > -Infinity) (bound === upper[of] ? exact : loose).push({ of, sign: 1, bound });
    if (upper[of] < Infinity && upper[of] !== bound) loose.push({ of, sign: -1, bound: upper[of] });
  });
  return { sides: [...exact, ...loose], equalities: exact.length };
}

function oneBased(rows: number, columns: number): number[][] {
  return Array.from({ length: rows + 1 }, () => new Array(columns + 1).fill(0));
}
