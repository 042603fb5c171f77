import { type CscMatrix, transpose } from "../data/csc.js";
import type { KKTBackend, KKTContext, KKTMatrices, KKTSolver } from "../kkt/contract.js";
import { Breakdown } from "../kkt/guarded-solver.js";
import { entriesOf } from "../runtime/load.js";
import { sizeOf } from "../units/magnitudes.js";
import { Wide } from "./arithmetic.js";
import { WideLu } from "./lu.js";
import { minimumDegree } from "./order.js";
import { accumulate } from "./products.js";

/** The multiplications that one factorisation may take without pivoting, about half a second's worth. */
const BUDGET = 3e7;
const MOST_ENTRIES = 5e6;
/** Pivoting may multiply that. */
const PIVOTING_ALLOWANCE = 3;
const REFINEMENTS = 1;

/**
 * The two-block system in twice the working precision, with pivoting in place of regularisation. It is some fifty
 * times slower than a usual backend, so there is none for a large problem. `weightOf` gives the typical size of p.
 */
export function preciseBackend(matrices: KKTMatrices, weightOf: () => number): KKTBackend | undefined {
  if (!isAffordable(matrices, 0, 1)) return undefined;
  const order = minimumDegree(assemble(matrices), BUDGET);
  return (
    order && {
      name: "precise",
      create: (given, context) => createSolver(assemble(given), given, order, weightOf, context),
    }
  );
}

/** By the size of the matrices, and by the operations that a usual backend takes to factorise them. */
export function isAffordable({ A, Q }: KKTMatrices, factorFlops: number, share: number): boolean {
  return (
    factorFlops <= share * BUDGET && 10 * (A.rows + A.columns) + entriesOf(A) + entriesOf(Q) <= share * MOST_ENTRIES
  );
}

function createSolver(
  K: CscMatrix,
  { A }: KKTMatrices,
  order: number[],
  weightOf: () => number,
  context?: KKTContext,
): KKTSolver {
  const { columns: size, colStart, rowIndex } = K;
  const scaled = { ...K, values: K.values.slice() };
  const scales = new Float64Array(size);
  let lu = new WideLu(scaled);
  return {
    info: { reason: "rounding kept the others from settling the problem", factorFlops: 100, solveFlops: 1 },
    factor(p: Float64Array, d: Float64Array): boolean {
      const weight = weightOf();
      // Pivots are chosen by size, so both blocks are brought to the size of A, and no diagonal entry above it.
      for (let j = 0; j < size; j++) {
        const weightOfJ = j < p.length ? Math.max(p[j], weight) : Math.max(d[j - A.columns], 1 / weight);
        scales[j] = sizeOf(-Math.log2(weightOfJ) / 2);
      }
      for (let j = 0; j < size; j++) {
        for (let k = colStart[j]; k < colStart[j + 1]; k++) {
          const added = k > colStart[j] ? 0 : j < p.length ? -p[j] : d[j - A.columns];
          scaled.values[k] = (K.values[k] + added) * scales[j] * scales[rowIndex[k]];
        }
      }
      lu = new WideLu(scaled);
      for (const column of order) {
        lu.eliminate(column);
        context?.checkpoint();
        if (lu.multiplications > PIVOTING_ALLOWANCE * BUDGET) throw new Breakdown("the precise factor grew too large");
      }
      return true;
    },
    solve(rhs: Float64Array, out: Float64Array): void {
      const answer = Wide.zeros(size);
      for (let round = 0; round <= REFINEMENTS; round++) {
        const residual = new Wide(rhs.map((value, j) => value * scales[j]));
        accumulate(residual, "rows", -1, scaled, answer);
        lu.solve(residual, answer);
      }
      for (let j = 0; j < size; j++) out[j] = answer.high[j] * scales[j];
    },
  };
}

/** [-Q Aᵀ; A 0]. Each column begins with an entry of its own for p or d, which a sum with Q's would round away. */
function assemble({ A, Q }: KKTMatrices): CscMatrix {
  const size = A.columns + A.rows;
  const byRow = transpose(A);
  const colStart = new Int32Array(size + 1);
  const rows: number[] = [];
  const values: number[] = [];
  const append = (matrix: CscMatrix, column: number, firstRow: number, sign: number): void => {
    for (let k = matrix.colStart[column]; k < matrix.colStart[column + 1]; k++) {
      rows.push(firstRow + matrix.rowIndex[k]);
      values.push(sign * matrix.values[k]);
    }
  };
  for (let j = 0; j < size; j++) {
    rows.push(j);
    values.push(0);
    if (j >= A.columns) append(byRow, j - A.columns, 0, 1);
    else append(A, j, A.columns, 1);
    if (Q && j < A.columns) append(Q, j, 0, -1);
    colStart[j + 1] = rows.length;
  }
  return { rows: size, columns: size, colStart, rowIndex: Int32Array.from(rows), values: Float64Array.from(values) };
}
