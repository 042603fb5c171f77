import { MehrotraError } from "../errors.js";
import { type CscMatrix, transpose } from "./csc.js";

interface Sized {
  readonly rows: number;
  readonly columns: number;
}
interface CscInput extends Sized {
  readonly colStart: ArrayLike<number>;
  readonly rowIndex: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}
interface TripletInput extends Sized {
  /** `[row, column, value]`, in any order. Repeats are summed. */
  readonly triplets: Iterable<readonly [number, number, number] | readonly number[]>;
}
/** ml-matrix's `Matrix` has this shape. */
interface Gettable extends Sized {
  get(row: number, column: number): number;
}

/** Compressed columns, triplets, an array of dense rows or an ml-matrix `Matrix`. */
export type MatrixInput = CscInput | TripletInput | Gettable | readonly ArrayLike<number>[];

/** A sorted copy in compressed columns. Dense input loses its zeros; sparse input keeps its pattern. */
export function toCsc(matrix: MatrixInput, label = "The matrix"): CscMatrix {
  if (isDenseRows(matrix)) return fromRows(matrix, label);
  if (typeof matrix !== "object" || matrix === null || !isCount(matrix.rows) || !isCount(matrix.columns)) {
    fail(`${label} must be an array of rows, or an object with whole numbers "rows" and "columns".`);
  }
  if ("triplets" in matrix) return fromTriplets(matrix, label);
  if ("colStart" in matrix) return fromColumns(matrix, label);
  if (typeof matrix.get === "function") return fromGettable(matrix, label);
  fail(`${label} needs "triplets", or "colStart", "rowIndex" and "values".`);
}

function isDenseRows(matrix: MatrixInput): matrix is readonly ArrayLike<number>[] {
  return Array.isArray(matrix);
}

/** Two passes along the rows, to count and to fill, since going down the columns misses the cache. */
function fromRows(dense: readonly ArrayLike<number>[], label: string): CscMatrix {
  const rows = dense.length;
  const columns = dense[0]?.length ?? 0;
  for (let i = 0; i < rows; i++) {
    const length = dense[i]?.length;
    if (!isCount(length)) fail(`${label}: row ${i} is not an array.`);
    if (length !== columns) fail(`${label}: row ${i} has ${length} entries, but row 0 has ${columns}.`);
  }
  const colStart = new Int32Array(columns + 1);
  for (let i = 0; i < rows; i++) {
    const row = dense[i];
    for (let j = 0; j < columns; j++) if (requireNumber(row[j], i, j, label) !== 0) colStart[j]++;
  }
  // Each column's start begins at its end, and moves back as it fills.
  for (let j = 1; j <= columns; j++) colStart[j] += colStart[j - 1];
  const rowIndex = new Int32Array(colStart[columns]);
  const values = new Float64Array(rowIndex.length);
  for (let i = rows - 1; i >= 0; i--) {
    const row = dense[i];
    for (let j = 0; j < columns; j++) {
      const value = row[j];
      if (value === 0) continue;
      rowIndex[--colStart[j]] = i;
      values[colStart[j]] = value;
    }
  }
  return { rows, columns, colStart, rowIndex, values };
}

function fromGettable(matrix: Gettable, label: string): CscMatrix {
  const { rows, columns } = matrix;
  const colStart = new Int32Array(columns + 1);
  const rowIndex: number[] = [];
  const values: number[] = [];
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) {
      const value = matrix.get(i, j);
      if (value === 0) continue;
      rowIndex.push(i);
      values.push(requireNumber(value, i, j, label));
    }
    colStart[j + 1] = values.length;
  }
  return { rows, columns, colStart, rowIndex: new Int32Array(rowIndex), values: new Float64Array(values) };
}

function fromTriplets(matrix: TripletInput, label: string): CscMatrix {
  if (typeof matrix.triplets?.[Symbol.iterator] !== "function") {
    fail(`${label}: triplets must be a list of [row, column, value], but is ${show(matrix.triplets)}.`);
  }
  const entries = new Entries(matrix, label);
  for (const triplet of matrix.triplets) {
    if (triplet?.length !== 3) fail(`${label}: triplet ${entries.count} is not [row, column, value].`);
    entries.add(triplet[0], triplet[1], triplet[2]);
  }
  return entries.compress();
}

function fromColumns(matrix: CscInput, label: string): CscMatrix {
  const { columns, colStart, rowIndex, values } = matrix;
  const count = colStart?.[columns];
  if (colStart?.length !== columns + 1 || colStart[0] !== 0 || rowIndex?.length !== count || values?.length !== count) {
    fail(`${label}: colStart must have ${columns + 1} entries, from 0 to the length of rowIndex and of values.`);
  }
  const entries = new Entries(matrix, label);
  for (let j = 0; j < columns; j++) {
    if (!(isCount(colStart[j + 1]) && colStart[j] <= colStart[j + 1] && colStart[j + 1] <= count))
      fail(`${label}: colStart is out of order at column ${j}.`);
    for (let k = colStart[j]; k < colStart[j + 1]; k++) entries.add(rowIndex[k], j, values[k]);
  }
  return entries.compress();
}

class Entries {
  private readonly row: number[] = [];
  private readonly column: number[] = [];
  private readonly value: number[] = [];

  constructor(
    private readonly size: Sized,
    private readonly label: string,
  ) {}

  get count(): number {
    return this.row.length;
  }

  add(i: number, j: number, value: number): void {
    const { rows, columns } = this.size;
    if (!(isCount(i) && i < rows && isCount(j) && j < columns)) {
      fail(`${this.label} is ${rows} × ${columns}, but has an entry at row ${show(i)}, column ${show(j)}.`);
    }
    this.row.push(i);
    this.column.push(j);
    this.value.push(requireNumber(value, i, j, this.label));
  }

  /** Buckets by row and transposes, which sorts each column in linear time. */
  compress(): CscMatrix {
    const { rows, columns } = this.size;
    const colStart = new Int32Array(rows + 1);
    for (const i of this.row) colStart[i + 1]++;
    for (let i = 0; i < rows; i++) colStart[i + 1] += colStart[i];
    const next = colStart.slice();
    const rowIndex = new Int32Array(this.count);
    const values = new Float64Array(this.count);
    this.row.forEach((i, k) => {
      rowIndex[next[i]] = this.column[k];
      values[next[i]++] = this.value[k];
    });
    return sumRepeats(transpose({ rows: columns, columns: rows, colStart, rowIndex, values }));
  }
}

function sumRepeats(matrix: CscMatrix): CscMatrix {
  const { columns, colStart, rowIndex, values } = matrix;
  let kept = 0;
  for (let j = 0, k = 0; j < columns; j++) {
    for (const first = kept; k < colStart[j + 1]; k++) {
      if (kept > first && rowIndex[kept - 1] === rowIndex[k]) values[kept - 1] += values[k];
      else {
        rowIndex[kept] = rowIndex[k];
        values[kept++] = values[k];
      }
    }
    colStart[j + 1] = kept;
  }
  return kept === values.length
    ? matrix
    : { ...matrix, rowIndex: rowIndex.slice(0, kept), values: values.slice(0, kept) };
}

function requireNumber(value: number, i: number, j: number, label: string): number {
  if (typeof value === "number") return value;
  const found = typeof value === "string" ? "a string value" : show(value);
  fail(`${label} has ${found} at row ${i}, column ${j}; it must be a number.`);
}

/** A bad value for a message, in which "1" and 1n do not pass for 1. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "an array" : "an object";
  return String(value);
}

function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < 2 ** 31;
}

function fail(message: string): never {
  throw new MehrotraError("invalid-problem", message);
}
