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

const FIELDS = ["A", "b", "constraints", "rowLower", "rowUpper", "colLower", "colUpper"];

/**
 * The problem of minimising ½‖Ax - b‖², with the residuals r = Ax - b as further columns: forming A'A would square the
 * condition number and fill in. Its columns are x, then r; its rows are the constraints, then Ax - r = b.
 */
export function leastSquares(input: LeastSquaresInput): Problem {
  requireKnownFields(input);
  const { b, rowLower, rowUpper, colUpper } = input;
  const colLower = input.colLower ?? -Infinity;
  const A = finiteMatrix(input.A, "A");
  requireTargets(b, A.rows);
  const constraints = constraintsOn(A.columns, input.constraints);
  const cost = new Float64Array(A.columns);
  const limits = createProblem({ cost, A: constraints, rowLower, rowUpper, colLower, colUpper });

  const columns = A.columns + A.rows;
  const free = new Float64Array(A.rows).fill(Infinity);
  const empty = toCsc({ rows: columns, columns: A.columns, triplets: [] });
  return {
    sense: "minimize",
    offset: 0,
    cost: new Float64Array(columns),
    Q: appendDiagonal(empty, A.rows, 1),
    A: appendDiagonal(stackRows(limits.A, A), A.rows, -1),
    rowLower: Float64Array.from([...limits.rowLower, ...Array.from(b)]),
    rowUpper: Float64Array.from([...limits.rowUpper, ...Array.from(b)]),
    colLower: Float64Array.from([...limits.colLower, ...free.map((bound) => -bound)]),
    colUpper: Float64Array.from([...limits.colUpper, ...free]),
  };
}

/** A `cost` or a `Q` would otherwise be dropped in silence. */
function requireKnownFields(input: LeastSquaresInput): void {
  if (typeof input !== "object" || input === null) fail("leastSquares takes an object, such as { A, b }.");
  for (const [key, value] of Object.entries(input)) {
    if (value === undefined || FIELDS.includes(key)) continue;
    fail(`Unknown field ${JSON.stringify(key)}. The fields are: ${FIELDS.join(", ")}.`);
  }
}

function requireTargets(b: ArrayLike<number>, rows: number): void {
  if (typeof b?.length !== "number") fail("b must be an array of numbers.");
  if (b.length !== rows) fail(`A has ${rows} rows, but b has ${b.length} entries.`);
  for (let i = 0; i < rows; i++) if (!Number.isFinite(b[i])) fail(`b[${i}] must be a finite number.`);
}

function constraintsOn(columns: number, given: MatrixInput | undefined): CscMatrix | undefined {
  if (given === undefined || (Array.isArray(given) && given.length === 0)) return undefined;
  const constraints = finiteMatrix(given, "constraints");
  if (constraints.columns !== columns) fail(`A has ${columns} columns, but constraints has ${constraints.columns}.`);
  return constraints;
}

/** Checked here, since the finished problem has other names and row numbers. */
function finiteMatrix(given: MatrixInput, label: string): CscMatrix {
  const matrix = toCsc(given, label);
  const k = matrix.values.findIndex((value) => !Number.isFinite(value));
  if (k < 0) return matrix;
  const column = matrix.colStart.findIndex((start) => start > k) - 1;
  fail(`${label} has ${matrix.values[k]} at row ${matrix.rowIndex[k]}, column ${column}.`);
}

function fail(message: string): never {
  throw new MehrotraError("invalid-problem", message);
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
