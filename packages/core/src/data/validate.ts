import { MehrotraError } from "../errors.js";
import type { CscMatrix } from "./csc.js";
import { describe } from "./names.js";
import type { Problem } from "./problem.js";
import { validateCones, validateQuadraticRows } from "./validate-cones.js";

/** Relative to the pair and its two diagonal entries: a product such as B'B is symmetric only to rounding. */
const SYMMETRY_TOLERANCE = 1e-12;

/** Throws `invalid-problem`, naming the place. Crossed bounds pass: they make a problem infeasible, not malformed. */
export function validateProblem(problem: Problem): void {
  if (!(problem?.cost instanceof Float64Array) || !isCsc(problem.A)) {
    const isFile = typeof problem === "string" || ArrayBuffer.isView(problem);
    const remedy = isFile
      ? "For the text or bytes of a file, pass readProblem(contents).problem."
      : "Build one with createProblem, or from a model with compileModel.";
    fail(`Expected a Problem, with typed arrays and A in compressed columns. ${remedy}`);
  }
  const { sense, offset, cost, A, Q } = problem;
  if (sense !== "minimize" && sense !== "maximize") {
    fail(`sense must be "minimize" or "maximize", not ${JSON.stringify(sense)}.`);
  }
  if (!Number.isFinite(offset)) fail(`The offset must be a finite number, but is ${offset}.`);
  if (A.columns !== cost.length) fail(`A has ${A.columns} columns, but cost has ${cost.length} entries.`);
  checkLengths(problem, ["rowLower", "rowUpper", "rowNames"], A.rows, "rows");
  checkLengths(problem, ["colLower", "colUpper", "colNames", "integer"], A.columns, "columns");
  for (let j = 0; j < cost.length; j++) {
    if (!Number.isFinite(cost[j])) fail(`The cost of ${describe(problem, "column", j)} is ${cost[j]}.`);
  }
  checkBounds(problem, "row", problem.rowLower, problem.rowUpper);
  checkBounds(problem, "column", problem.colLower, problem.colUpper);
  checkEntries(problem, A, "A", "row");
  if (problem.cones !== undefined) validateCones(problem, problem.cones);
  if (problem.quadraticRows !== undefined) validateQuadraticRows(problem, problem.quadraticRows);
  if (Q === undefined) return;
  if (!isCsc(Q) || Q.rows !== cost.length || Q.columns !== cost.length) {
    fail(`Q must be ${cost.length} × ${cost.length}, in compressed columns.`);
  }
  checkEntries(problem, Q, "Q", "column");
  checkSymmetry(problem, Q, "Q", 'To give half of it, set triangle to "upper" or "lower".');
}

function isCsc(matrix: CscMatrix): boolean {
  return (
    matrix?.colStart instanceof Int32Array &&
    matrix.rowIndex instanceof Int32Array &&
    matrix.values instanceof Float64Array &&
    Number.isInteger(matrix.rows)
  );
}

type ListField = "rowLower" | "rowUpper" | "rowNames" | "colLower" | "colUpper" | "colNames" | "integer";

function checkLengths(problem: Problem, fields: readonly ListField[], length: number, noun: string): void {
  for (const field of fields) {
    const list = problem[field];
    if (list !== undefined && list?.length !== length) {
      fail(`${field} has ${list?.length} entries, but the problem has ${length} ${noun}.`);
    }
  }
}

function checkBounds(problem: Problem, kind: "row" | "column", lower: Float64Array, upper: Float64Array): void {
  if (!(lower instanceof Float64Array && upper instanceof Float64Array)) {
    fail(`The ${kind} bounds must be Float64Arrays. Build the problem with createProblem.`);
  }
  for (let k = 0; k < lower.length; k++) {
    if (!(lower[k] < Infinity)) fail(`The lower bound of ${describe(problem, kind, k)} is ${lower[k]}.`);
    if (!(upper[k] > -Infinity)) fail(`The upper bound of ${describe(problem, kind, k)} is ${upper[k]}.`);
  }
}

function checkEntries(problem: Problem, matrix: CscMatrix, label: string, rowKind: "row" | "column"): void {
  const { rows, columns, colStart, rowIndex, values } = matrix;
  if (
    colStart.length !== columns + 1 ||
    colStart[0] !== 0 ||
    colStart[columns] > Math.min(rowIndex.length, values.length)
  ) {
    fail(`${label}.colStart must have ${columns + 1} entries, from 0 to the number of values.`);
  }
  for (let j = 0; j < columns; j++) {
    const end = colStart[j + 1];
    if (end < colStart[j]) fail(`${label}.colStart falls at ${describe(problem, "column", j)}.`);
    for (let k = colStart[j], previous = -1; k < end; k++) {
      const i = rowIndex[k];
      if (!(i > previous && i < rows)) {
        fail(`${label} has row index ${i} out of order or out of range in ${describe(problem, "column", j)}.`);
      }
      if (!Number.isFinite(values[k])) {
        fail(`${label} has ${values[k]} at ${describe(problem, rowKind, i)}, ${describe(problem, "column", j)}.`);
      }
      previous = i;
    }
  }
}

export function checkSymmetry(problem: Pick<Problem, "colNames">, Q: CscMatrix, label: string, remedy: string): void {
  if (isExactlySymmetric(Q)) return;
  for (let j = 0; j < Q.columns; j++) {
    for (let k = Q.colStart[j]; k < Q.colStart[j + 1]; k++) {
      const i = Q.rowIndex[k];
      const value = Q.values[k];
      const other = entry(Q, j, i);
      if (value === other) continue;
      const size = Math.max(Math.abs(value), Math.sqrt(Math.abs(entry(Q, i, i) * entry(Q, j, j))));
      if (Math.abs(value - other) <= SYMMETRY_TOLERANCE * size) continue;
      const pair = `${describe(problem, "column", i)} and ${describe(problem, "column", j)}`;
      fail(`${label} is not symmetric: it has ${value} and ${other} for ${pair}. ${remedy}`);
    }
  }
}

/** Going down the columns in turn meets each column's upper entries in their order, so a cursor for each is enough. */
function isExactlySymmetric({ columns, colStart, rowIndex, values }: CscMatrix): boolean {
  const next = colStart.slice();
  for (let j = 0; j < columns; j++) {
    for (let k = next[j], end = colStart[j + 1]; k < end; k++) {
      const i = rowIndex[k];
      const mirror = next[i]++;
      if (mirror >= colStart[i + 1] || rowIndex[mirror] !== j || values[mirror] !== values[k]) return false;
    }
  }
  return true;
}

function entry(matrix: CscMatrix, i: number, j: number): number {
  for (let low = matrix.colStart[j], high = matrix.colStart[j + 1]; low < high; ) {
    const middle = (low + high) >>> 1;
    if (matrix.rowIndex[middle] === i) return matrix.values[middle];
    if (matrix.rowIndex[middle] < i) low = middle + 1;
    else high = middle;
  }
  return 0;
}

function fail(message: string): never {
  throw new MehrotraError("invalid-problem", message);
}
