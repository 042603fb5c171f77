import {
  type BoundsInput,
  type CscMatrix,
  createProblem,
  type MatrixInput,
  MehrotraError,
  type Problem,
  toCsc,
} from "@mehrotra/core";
import { stackRows } from "./stack-rows.js";

export interface LeastSquaresInput {
  readonly A: MatrixInput;
  readonly b: ArrayLike<number>;
  /** The rows `rowLower ≤ constraints × x ≤ rowUpper`. Default: none. */
  readonly constraints?: MatrixInput;
  readonly rowLower?: BoundsInput;
  readonly rowUpper?: BoundsInput;
  /** Default: -Infinity, unlike a `Problem`'s 0. */
  readonly colLower?: BoundsInput;
  readonly colUpper?: BoundsInput;
}

/**
 * The problem of minimising ½‖Ax - b‖², with the residuals r = Ax - b as further columns: forming A'A would square the
 * condition number and fill in. Its columns are x, then r; its rows are the constraints, then Ax - r = b.
 */
export function leastSquares({ A: given, b, constraints, ...bounds }: LeastSquaresInput): Problem {
  const A = toCsc(given, "A");
  if (b?.length !== A.rows)
    throw new MehrotraError("invalid-problem", `A has ${A.rows} rows, but b has ${b?.length} entries.`);
  const cost = new Float64Array(A.columns);
  const fit = createProblem({ cost, A, rowLower: b, rowUpper: b });
  const limits = createProblem({ ...bounds, cost, A: constraints, colLower: bounds.colLower ?? -Infinity });

  const columns = A.columns + A.rows;
  const free = new Float64Array(A.rows).fill(Infinity);
  const empty = toCsc({ rows: columns, columns: A.columns, triplets: [] });
  return {
    sense: "minimize",
    offset: 0,
    cost: new Float64Array(columns),
    Q: appendDiagonal(empty, A.rows, 1),
    A: appendDiagonal(stackRows(limits.A, A), A.rows, -1),
    rowLower: Float64Array.from([...limits.rowLower, ...fit.rowLower]),
    rowUpper: Float64Array.from([...limits.rowUpper, ...fit.rowUpper]),
    colLower: Float64Array.from([...limits.colLower, ...free.map((bound) => -bound)]),
    colUpper: Float64Array.from([...limits.colUpper, ...free]),
  };
}

/** Adds `count` columns, which hold `value` down the diagonal of the last `count` rows. */
function appendDiagonal(
  { rows, columns, colStart, rowIndex, values }: CscMatrix,
  count: number,
  value: number,
): CscMatrix {
  const entries = values.length;
  return {
    rows,
    columns: columns + count,
    colStart: Int32Array.from({ length: columns + count + 1 }, (_, j) => colStart[j] ?? entries + j - columns),
    rowIndex: Int32Array.from({ length: entries + count }, (_, k) => rowIndex[k] ?? rows - count + k - entries),
    values: Float64Array.from({ length: entries + count }, (_, k) => values[k] ?? value),
  };
}
