import type { Real } from "./machine.js";
import type { Csc, Reduction } from "./records.js";

/** theta = 1 / (theta + diag Q), where theta holds p and Q is diagonal. */
export function invertDiagonal(r: Reduction, A: Csc, Q: Csc): void {
  const theta = r.theta;
  for (let j = 0; j < Q.columns; j++) if (Q.colStart[j + 1] > Q.colStart[j]) theta[j] += Q.values[Q.colStart[j]];
  for (let j = 0, columns = A.columns; j < columns; j++) theta[j] = 1 / theta[j];
}

/** (f, g) becomes (f, g + AΘf). */
export function eliminateColumns(r: Reduction, A: Csc): void {
  const vector = r.vector;
  const theta = r.theta;
  const columns = A.columns;
  const colStart = A.colStart;
  const rowIndex = A.rowIndex;
  const values = A.values;
  for (let j = 0, k = 0; j < columns; j++) {
    const weight = theta[j] * vector[j];
    for (const end = colStart[j + 1]; k < end; k++) {
      const at = columns + rowIndex[k];
      vector[at] += values[k] * weight;
    }
  }
}

/** (f, y) becomes (Θ(Aᵀy - f), y). */
export function recoverColumns(r: Reduction, A: Csc): void {
  const vector = r.vector;
  const theta = r.theta;
  const columns = A.columns;
  const colStart = A.colStart;
  const rowIndex = A.rowIndex;
  const values = A.values;
  for (let j = 0, k = 0; j < columns; j++) {
    let sum: Real = 0;
    for (const end = colStart[j + 1]; k < end; k++) sum += values[k] * vector[columns + rowIndex[k]];
    vector[j] = theta[j] * (sum - vector[j]);
  }
}
