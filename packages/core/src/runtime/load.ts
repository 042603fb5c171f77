import type { CscMatrix } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import { Data } from "./data.js";
import type { Space } from "./space.js";
import { Sparse } from "./sparse.js";

const EMPTY: CscMatrix = {
  rows: 0,
  columns: 0,
  colStart: /* @__PURE__ */ new Int32Array(1),
  rowIndex: /* @__PURE__ */ new Int32Array(0),
  values: /* @__PURE__ */ new Float64Array(0),
};

export function entriesOf(matrix: CscMatrix | undefined): number {
  return matrix ? matrix.colStart[matrix.columns] : 0;
}

/** What `loadProblem` takes of a space. */
export function bytesOf({ A, Q }: Problem): number {
  return 12 * (entriesOf(A) + entriesOf(Q)) + 32 * (A.rows + A.columns);
}

export function loadProblem(space: Space, problem: Problem): Data {
  const { A, Q } = problem;
  const data = space.create(Data, A.columns, A.rows, entriesOf(A), entriesOf(Q));
  loadMatrix(data.A, A);
  if (Q) loadMatrix(data.Q, Q);
  loadVectors(data, problem);
  return data;
}

/** A matrix for kernels to read, or an empty one. */
export function adoptMatrix(space: Space, matrix: CscMatrix = EMPTY): Sparse {
  const { rows, columns, colStart, rowIndex, values } = matrix;
  const entries = colStart[columns];
  const indices = space.adopt(rowIndex, entries);
  return space.create(Sparse, rows, columns, space.adopt(colStart), indices, space.adopt(values, entries));
}

function loadMatrix(target: Sparse, source: CscMatrix): void {
  target.colStart.set(source.colStart);
  copy(target.rowIndex, source.rowIndex);
  copy(target.values, source.values);
}

export function loadVectors(data: Data, problem: Problem): void {
  const { n, cost, lower, upper } = data;
  cost.set(problem.cost);
  lower.set(problem.colLower);
  lower.set(problem.rowLower, n);
  upper.set(problem.colUpper);
  upper.set(problem.rowUpper, n);
  data.offset = problem.offset;
  data.sense = problem.sense === "maximize" ? -1 : 1;
}

/** A matrix's arrays may be longer than its entries. */
export function copy(target: Int32Array | Float64Array, source: Int32Array | Float64Array): void {
  target.set(source.length > target.length ? source.subarray(0, target.length) : source);
}
