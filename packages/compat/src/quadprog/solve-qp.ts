import { multiply } from "@mehrotra/core";
import { type CscMatrix, createProblem, solve } from "mehrotra";
import { finite, limit, requireObject } from "../input.js";
import type { StrictQP } from "./active-rows.js";
import { polish } from "./polish.js";
import { cholesky, gram, invert, solveWith, type Upper } from "./triangles.js";

/** Counted from 1: whatever stands at 0 is not read. */
type Vector = ArrayLike<number | undefined>;
type Matrix = ArrayLike<Vector | undefined>;

/** Every array counts from 1. Where the sizes of the arguments disagree, there is only the message. */
export interface QPResult {
  solution: number[];
  /** The size of each constraint's multiplier, which is 0 where it is not active. */
  Lagrangian: number[];
  /** The objective is `value[1]`. */
  value: number[];
  unconstrained_solution: number[];
  /** The interior-point iterations, then 0. */
  iterations: number[];
  /** The active constraints in ascending order, then zeros. */
  iact: number[];
  /** Empty on success. */
  message: string;
}

// Programs compare these, so they are quadprog's to the letter.
const INFEASIBLE = "constraints are inconsistent, no solution!";
const NOT_DEFINITE = "matrix D in quadratic function is not positive definite!";

/**
 * Minimises ½xᵀDx - dᵀx subject to Aᵀx ≥ b, the first `meq` as equations. Only the upper triangle of D is read. With
 * `factorized` (`true` or `[0, 1]`) it holds R⁻¹, where D = RᵀR. The arguments are left as they were.
 */
export function solveQP(
  Dmat: Matrix,
  dvec: Vector,
  Amat: Matrix,
  bvec?: Vector,
  meq = 0,
  factorized: boolean | Vector = false,
): QPResult {
  const [n, q] = [count(Dmat, "Dmat"), count(requireObject(Amat, "Amat")[1], "Amat[1]")];
  const fault = [
    !(meq >= 0 && meq <= q) && "Value of meq is invalid!",
    bvec && count(bvec, "bvec") !== q && "Amat and bvec are incompatible!",
    count(Amat, "Amat") !== n && "Amat and dvec are incompatible!",
    count(dvec, "dvec") !== n && "Dmat and dvec are incompatible!",
    count(Dmat[1], "Dmat[1]") !== n && "Dmat is not symmetric!",
  ].find(Boolean);
  if (fault) return { message: fault } as QPResult;

  const given = readUpper(Dmat, n);
  const d = new Float64Array(n).map((_, j) => finite(dvec[j + 1], () => `dvec[${j + 1}]`));
  const b = new Float64Array(q).map((_, i) =>
    bvec ? limit(bvec[i + 1] ?? null, -Infinity, () => `bvec[${i + 1}]`) : 0,
  );
  const isFactor = typeof factorized === "object" ? Boolean(factorized?.[1]) : Boolean(factorized);
  const R = isFactor ? invert(given) : cholesky(given);
  const failure = (message: string, unconstrained: Float64Array): QPResult => ({
    solution: fromOne(new Float64Array(n)),
    Lagrangian: fromOne(new Float64Array(q)),
    value: fromOne([0]),
    unconstrained_solution: fromOne(unconstrained),
    iterations: fromOne([0, 0]),
    iact: fromOne(new Float64Array(q)),
    message,
  });
  if (!R) return failure(NOT_DEFINITE, d);

  const problem = createProblem({
    Q: { rows: n, columns: n, triplets: entriesOf(isFactor ? gram(R) : given) },
    triangle: "upper",
    cost: d.map((value) => -value),
    A: readConstraints(Amat, n, q),
    rowLower: b,
    rowUpper: b.map((side, i) => (i < meq ? side : Infinity)),
    colLower: -Infinity,
  }) as StrictQP;
  const solution = solve(problem, { minimalConflict: false });
  const unconstrained = solveWith(R, d);
  if (solution.status === "infeasible") return failure(INFEASIBLE, unconstrained);
  const polished = polish(problem, solution);
  if (!polished && solution.status !== "optimal") return failure(solution.message, unconstrained);

  const { x, duals } = polished ?? solution;
  const active = Array.from(b, (_, i) => i + 1).filter((row) => duals[row - 1] !== 0);
  return {
    solution: fromOne(x),
    Lagrangian: fromOne(duals.map(Math.abs)),
    value: fromOne([objectiveAt(problem, x)]),
    unconstrained_solution: fromOne(unconstrained),
    iterations: fromOne([solution.iterations, 0]),
    iact: fromOne(b.map((_, k) => active[k] ?? 0)),
    message: "",
  };
}

function count(array: ArrayLike<unknown> | undefined, place: string): number {
  return Math.max(0, requireObject(array, place).length - 1);
}

/** Leaves a hole at 0, which `forEach` and `reduce` pass over. */
function fromOne(values: ArrayLike<number>): number[] {
  const shifted: number[] = [];
  for (let k = 0; k < values.length; k++) shifted[k + 1] = values[k];
  return shifted;
}

function readUpper(Dmat: Matrix, n: number): Upper {
  return Array.from({ length: n }, (_, j) =>
    new Float64Array(j + 1).map((_, i) => finite(Dmat[i + 1]?.[j + 1], () => `Dmat[${i + 1}][${j + 1}]`)),
  );
}

function entriesOf(triangle: Upper): [number, number, number][] {
  const entries: [number, number, number][] = [];
  triangle.forEach((column, j) => {
    for (let i = 0; i <= j; i++) if (column[i] !== 0) entries.push([i, j, column[i]]);
  });
  return entries;
}

/** A row of Amat belongs to a variable, so it is a column of ours. */
function readConstraints(Amat: Matrix, n: number, q: number): CscMatrix {
  const colStart = new Int32Array(n + 1);
  const rowIndex: number[] = [];
  const values: number[] = [];
  for (let j = 1; j <= n; j++) {
    const row = requireObject(Amat[j], `Amat[${j}]`);
    for (let i = 1; i <= q; i++) {
      if (row[i] === 0) continue;
      values.push(finite(row[i], () => `Amat[${j}][${i}]`));
      rowIndex.push(i - 1);
    }
    colStart[j] = values.length;
  }
  return { rows: q, columns: n, colStart, rowIndex: Int32Array.from(rowIndex), values: Float64Array.from(values) };
}

function objectiveAt({ Q, cost }: StrictQP, x: Float64Array): number {
  const Qx = new Float64Array(x.length);
  multiply(Q, x, Qx);
  return x.reduce((sum, value, j) => sum + value * (cost[j] + Qx[j] / 2), 0);
}
