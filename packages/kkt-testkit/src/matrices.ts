import type { CscMatrix } from "@mehrotra/core";
import { Matrix } from "ml-matrix";
import { coefficient, type Random } from "./random.js";

/** About `perColumn` entries in each column, and at least one in each row. */
export function sparseMatrix(rows: number, columns: number, perColumn: number, random: Random): Matrix {
  const A = Matrix.zeros(rows, columns);
  if (A.isEmpty()) return A;
  for (let j = 0; j < columns; j++) {
    for (let k = 0; k < perColumn; k++) A.set(Math.floor(random() * rows), j, coefficient(random));
  }
  for (let i = 0; i < rows; i++) A.set(i, i % columns, coefficient(random));
  return A;
}

/** Every third entry is absent, as for the linear columns of a QP. */
export function diagonalHessian(order: number, random: Random): Matrix {
  return Matrix.diag(Array.from({ length: order }, (_, j) => (j % 3 === 2 ? 0 : 0.5 + random())));
}

/** Sparse and singular, with an empty last column. */
export function generalHessian(order: number, random: Random): Matrix {
  const rank = Math.ceil(order / 2);
  const factor = sparseMatrix(order, rank, 3, random).setRow(order - 1, new Array(rank).fill(0));
  return factor.mmul(factor.transpose());
}

export function compress(matrix: Matrix): CscMatrix {
  const { rows, columns } = matrix;
  const colStart = new Int32Array(columns + 1);
  const rowIndex: number[] = [];
  const values: number[] = [];
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) {
      if (matrix.get(i, j) === 0) continue;
      rowIndex.push(i);
      values.push(matrix.get(i, j));
    }
    colStart[j + 1] = values.length;
  }
  return { rows, columns, colStart, rowIndex: Int32Array.from(rowIndex), values: Float64Array.from(values) };
}

export function expand({ rows, columns, colStart, rowIndex, values }: CscMatrix): Matrix {
  const matrix = Matrix.zeros(rows, columns);
  for (let j = 0; j < columns; j++) {
    for (let k = colStart[j]; k < colStart[j + 1]; k++) matrix.set(rowIndex[k], j, values[k]);
  }
  return matrix;
}
