import type { CscMatrix, KKTBackend, KKTSolver } from "@mehrotra/core";

export function toRows(matrix: CscMatrix) {
  const rows = Array.from({ length: matrix.rows }, () => new Array<number>(matrix.columns).fill(0));
  for (let j = 0; j < matrix.columns; j++) {
    for (let k = matrix.colStart[j]; k < matrix.colStart[j + 1]; k++) rows[matrix.rowIndex[k]][j] = matrix.values[k];
  }
  return rows;
}

/** Gauss–Jordan elimination with partial pivoting. */
export function solveDense(matrix: number[][], rhs: ArrayLike<number>) {
  const rows = matrix.map((row, i) => [...row, rhs[i]]);
  for (let k = 0; k < rows.length; k++) {
    let pivot = k;
    for (let i = k; i < rows.length; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[pivot][k])) pivot = i;
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    for (const row of rows) {
      if (row === rows[k]) continue;
      const ratio = row[k] / rows[k][k];
      for (let j = k; j < row.length; j++) row[j] -= ratio * rows[k][j];
    }
  }
  return rows.map((row, k) => row[rows.length] / row[k]);
}

/** The contract's equation, written out and solved densely. `change` may replace any member of the solver. */
export function fakeBackend(name = "fake", change = (_: KKTSolver): Partial<KKTSolver> => ({})): KKTBackend {
  return {
    name,
    create({ A, Q }) {
      const a = toRows(A);
      const q = Q && toRows(Q);
      let matrix: number[][] = [];
      const solver: KKTSolver = {
        factor(p, d) {
          const top = Array.from(p, (_, j) => [
            ...Array.from(p, (weight, k) => -(q?.[j][k] ?? 0) - (j === k ? weight : 0)),
            ...a.map((row) => row[j]),
          ]);
          matrix = [...top, ...a.map((row, i) => [...row, ...Array.from(d, (weight, k) => (i === k ? weight : 0))])];
          return true;
        },
        solve: (rhs, out) => out.set(solveDense(matrix, rhs)),
      };
      return { ...solver, ...change(solver) };
    },
  };
}
