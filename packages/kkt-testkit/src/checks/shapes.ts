import type { KKTMatrices } from "@mehrotra/core";
import type { Matrix } from "ml-matrix";
import { compress, diagonalHessian, generalHessian, sparseMatrix } from "../matrices.js";
import { coefficient, type Random } from "../random.js";
import type { Hessian } from "./check.js";

export interface Shape {
  readonly name: string;
  readonly hessian?: Hessian;
  constraints(random: Random): Matrix;
}

export function ordinary(random: Random): Matrix {
  return sparseMatrix(17, 29, 3, random);
}

function dependentRows(random: Random): Matrix {
  const A = ordinary(random);
  const sum = A.getRowVector(2).add(A.getRowVector(9));
  return A.setRow(5, A.getRow(0)).setRow(16, sum);
}

function emptyRowsAndColumns(random: Random): Matrix {
  const A = ordinary(random);
  for (const i of [0, 7, A.rows - 1]) A.mulRow(i, 0);
  for (const j of [0, 11, A.columns - 1]) A.mulColumn(j, 0);
  return A;
}

function denseColumn(random: Random): Matrix {
  const A = sparseMatrix(41, 60, 1, random);
  for (let i = 0; i < A.rows; i++) A.set(i, 13, coefficient(random));
  return A;
}

export const shapes: readonly Shape[] = [
  { name: "a sparse A", constraints: ordinary },
  { name: "one row and one column", constraints: (random) => sparseMatrix(1, 1, 1, random) },
  { name: "more rows than columns", constraints: (random) => sparseMatrix(23, 9, 4, random) },
  { name: "dependent rows", constraints: dependentRows },
  { name: "empty rows and columns", constraints: emptyRowsAndColumns },
  { name: "no rows", constraints: (random) => sparseMatrix(0, 7, 0, random) },
  { name: "a dense column", constraints: denseColumn },
  // Large and odd enough to cross the block boundaries of a blocked or supernodal method.
  { name: "131 rows with much fill", constraints: (random) => sparseMatrix(131, 163, 6, random) },
  { name: "a diagonal Q", hessian: "diagonal", constraints: ordinary },
  { name: "a general, singular Q", hessian: "general", constraints: ordinary },
  { name: "a general Q and no rows", hessian: "general", constraints: (random) => sparseMatrix(0, 12, 0, random) },
];

export function matricesOf({ constraints, hessian = "none" }: Omit<Shape, "name">, random: Random): KKTMatrices {
  const A = compress(constraints(random));
  if (hessian === "none") return { A };
  return { A, Q: compress((hessian === "diagonal" ? diagonalHessian : generalHessian)(A.columns, random)) };
}

/** Multiplies row i of A by `rows[i]`, and column j of A and row and column j of Q by `columns[j]`, in place. */
export function rescale({ A, Q }: KKTMatrices, rows: Float64Array, columns: Float64Array): void {
  for (const [matrix, left] of [[A, rows] as const, [Q, columns] as const]) {
    if (!matrix) continue;
    const { colStart, rowIndex, values } = matrix;
    for (let j = 0; j < matrix.columns; j++) {
      for (let k = colStart[j]; k < colStart[j + 1]; k++) values[k] *= left[rowIndex[k]] * columns[j];
    }
  }
}
