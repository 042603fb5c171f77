import type { CscMatrix, Problem } from "@mehrotra/core";

/** One way in which a row may give. */
export interface Stretch {
  readonly row: number;
  readonly side: "lower" | "upper";
  /** Of a unit of violation. */
  readonly weight: number;
}

/**
 * The problem with one more column for each stretch, its violation, and one more row, their weighted total. That row is
 * free, and the objective is as it was.
 */
export function elastic(problem: Problem, stretches: readonly Stretch[]): Problem {
  const { A, Q, integer, rowNames, colNames } = problem;
  const [rows, columns] = [A.rows + 1, A.columns + stretches.length];
  const entries = A.colStart[A.columns];
  const matrix = widened(A, rows, columns, 2);
  stretches.forEach(({ row, side, weight }, k) => {
    matrix.rowIndex.set([row, A.rows], entries + 2 * k);
    matrix.values.set([side === "lower" ? 1 : -1, weight], entries + 2 * k);
  });
  return {
    ...problem,
    cost: padded(problem.cost, columns, 0),
    A: matrix,
    rowLower: padded(problem.rowLower, rows, -Infinity),
    rowUpper: padded(problem.rowUpper, rows, Infinity),
    colLower: padded(problem.colLower, columns, 0),
    colUpper: padded(problem.colUpper, columns, Infinity),
    Q: Q && widened(Q, columns, columns, 0),
    integer: integer && new Uint8Array(padded(integer, columns, 0)),
    rowNames: rowNames?.concat("total violation"),
    colNames: colNames?.concat(stretches.map(({ row }) => `violation of ${rowNames?.[row] ?? row}`)),
  };
}

/** With room for so many entries in each new column. */
function widened(matrix: CscMatrix, rows: number, columns: number, each: number): CscMatrix {
  const entries = matrix.colStart[matrix.columns];
  const colStart = new Int32Array(columns + 1).map(
    (_, j) => matrix.colStart[j] ?? entries + each * (j - matrix.columns),
  );
  const rowIndex = new Int32Array(colStart[columns]);
  rowIndex.set(matrix.rowIndex.subarray(0, entries));
  return { rows, columns, colStart, rowIndex, values: padded(matrix.values.subarray(0, entries), rowIndex.length, 0) };
}

function padded(values: ArrayLike<number>, length: number, filler: number): Float64Array {
  const result = new Float64Array(length).fill(filler, values.length);
  result.set(values);
  return result;
}
