import { Fraction } from "./fraction.js";
import type { Interval } from "./planted.js";

/** Minimise cost'x + ½x'Qx, for a Q that is exactly semidefinite. */
export interface Dense {
  readonly cost: number[];
  readonly Q?: number[][];
  readonly A: number[][];
  readonly rows: Interval[];
  readonly columns: Interval[];
}

export interface Truth {
  readonly status: "optimal" | "infeasible" | "unbounded";
  readonly objective?: number;
}

const { ZERO, of } = Fraction;
const dot = (a: Fraction[], b: Fraction[]) => a.reduce((sum, value, k) => sum.plus(value.times(b[k])), ZERO);

/** The answer in exact fractions, with each double taken at its word. */
export function solveExactly(problem: Dense): Truth {
  const x = kktPoint(problem);
  if (!x)
    return {
      status: kktPoint({ ...problem, cost: problem.cost.map(() => 0), Q: undefined }) ? "unbounded" : "infeasible",
    };
  const bend = problem.Q
    ? dot(
        x,
        problem.Q.map((row) => dot(row.map(of), x)),
      )
    : ZERO;
  return {
    status: "optimal",
    objective: dot(problem.cost.map(of), x)
      .plus(bend.over(of(2)))
      .toNumber(),
  };
}

/** Writes x as a corner plus signed parts u ≥ 0, and the conditions for an optimum as a complementarity problem. */
function kktPoint({ cost, Q, A, rows, columns }: Dense): Fraction[] | undefined {
  const corner = columns.map(([lower, upper]) => of(lower > -Infinity ? lower : upper < Infinity ? upper : 0));
  const parts = columns.flatMap(([lower, upper], j) =>
    (lower > -Infinity ? [1] : upper < Infinity ? [-1] : [1, -1]).map((sign) => ({ j, sign })),
  );
  const inParts = (row: Fraction[]) => parts.map(({ j, sign }) => row[j].times(of(sign)));
  const atLeast = (row: number[], bound: number, sign: number) => {
    const exact = row.map((value) => of(sign * value));
    return Number.isFinite(bound) ? [{ row: inParts(exact), room: dot(exact, corner).minus(of(sign * bound)) }] : [];
  };
  const limits = [
    ...A.flatMap((row, i) => [...atLeast(row, rows[i][0], 1), ...atLeast(row, rows[i][1], -1)]),
    ...columns.flatMap(([lower, upper], j) =>
      lower > -Infinity
        ? atLeast(
            cost.map((_, k) => Number(k === j)),
            upper,
            -1,
          )
        : [],
    ),
  ];
  const hessian = cost.map((_, j) => cost.map((_, k) => of(Q?.[j][k] ?? 0)));
  const slopes = inParts(cost.map((value, j) => of(value).plus(dot(hessian[j], corner))));
  const tableau = [
    ...parts.map(({ j, sign }, p) => [
      ...inParts(hessian[j]).map((value) => value.times(of(sign))),
      ...limits.map(({ row }) => row[p].negated()),
      slopes[p],
    ]),
    ...limits.map(({ row, room }) => [...row, ...limits.map(() => ZERO), room]),
  ];
  const values = complementary(tableau);
  return (
    values &&
    corner.map((start, j) =>
      parts.reduce((sum, part, p) => (part.j === j ? sum.plus(values[p].times(of(part.sign))) : sum), start),
    )
  );
}

/**
 * Finds z ≥ 0 with w = Mz + q ≥ 0 and z'w = 0, given [M q] for a semidefinite M, by the least-index criss-cross
 * method. Klafszky and Terlaky (1992), Pure Math. Appl. 3.
 */
function complementary(tableau: Fraction[][]): Fraction[] | undefined {
  const last = tableau.length;
  const isBasic = tableau.map(() => false);
  const pivot = (r: number, c: number) => {
    const entry = tableau[r][c];
    tableau[r] = tableau[r].map((value, k) => (k === c ? of(1) : value.negated()).over(entry));
    tableau.forEach((row, i) => {
      if (i === r || row[c].sign === 0) return;
      tableau[i] = row.map((value, k) =>
        tableau[r][k].sign === 0 ? value : (k === c ? ZERO : value).plus(row[c].times(tableau[r][k])),
      );
    });
  };
  while (true) {
    const r = tableau.findIndex((row) => row[last].sign < 0);
    if (r < 0) return tableau.map((row, k) => (isBasic[k] ? row[last] : ZERO));
    const c = tableau[r][r].sign > 0 ? r : tableau[r].findIndex((value, k) => k < last && value.sign > 0);
    if (c < 0) return undefined;
    if (tableau[Math.max(r, c)][Math.max(r, c)].sign > 0) {
      pivot(Math.max(r, c), Math.max(r, c));
      isBasic[Math.max(r, c)] = !isBasic[Math.max(r, c)];
      continue;
    }
    pivot(r, c);
    pivot(c, r);
    [tableau[r], tableau[c]] = [tableau[c], tableau[r]];
    for (const row of tableau) [row[r], row[c]] = [row[c], row[r]];
    [isBasic[r], isBasic[c]] = [!isBasic[r], !isBasic[c]];
  }
}
