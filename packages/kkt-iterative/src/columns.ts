import type { CscMatrix, KKTMatrices } from "@mehrotra/core";

const SCALING_PASSES = 6;
/** Scales are powers of this, so they round nothing and leave a matrix that is already scaled as it is. */
const SCALE_STEP = 4;

/**
 * The contract's system as one of weighted columns. With M = [A -I], v = (x, -dy) and w = (1 / (Q + p), d), it reads
 * v = w (Mᵀy - f) and Mv = g, where f is zero for the slacks. M is equilibrated (Ruiz 2001), as its LU expects.
 */
export class Columns {
  readonly matrix: CscMatrix;
  /** w, and its square root. */
  readonly weight: Float64Array;
  readonly root: Float64Array;
  /** What each column of A, and then each row, was multiplied by. */
  readonly scale: Float64Array;

  constructor(private readonly matrices: KKTMatrices) {
    const { rows, columns, colStart, rowIndex } = matrices.A;
    const entries = colStart[columns];
    const size = columns + rows;
    this.weight = new Float64Array(size);
    this.root = new Float64Array(size);
    this.scale = new Float64Array(size);
    this.matrix = {
      rows,
      columns: size,
      colStart: new Int32Array(size + 1).map((_, j) => (j < columns ? colStart[j] : entries + j - columns)),
      rowIndex: new Int32Array(entries + rows).map((_, e) => (e < entries ? rowIndex[e] : e - entries)),
      values: new Float64Array(entries + rows).fill(-1),
    };
    this.load();
  }

  /** Reads the values of A. */
  load(): void {
    const { columns, colStart, rowIndex, values } = this.matrices.A;
    const scale = this.scale.fill(1);
    const largest = new Float64Array(scale.length);
    for (let pass = 0; ; pass++) {
      largest.fill(0);
      for (let j = 0; j < columns; j++) {
        for (let e = colStart[j]; e < colStart[j + 1]; e++) {
          const row = columns + rowIndex[e];
          const value = values[e] * scale[j] * scale[row];
          this.matrix.values[e] = value;
          largest[j] = Math.max(largest[j], Math.abs(value));
          largest[row] = Math.max(largest[row], Math.abs(value));
        }
      }
      if (pass === SCALING_PASSES) return;
      for (let k = 0; k < scale.length; k++) {
        scale[k] /= SCALE_STEP ** Math.trunc(Math.log(largest[k] || 1) / Math.log(SCALE_STEP) / 2);
      }
    }
  }

  weigh(p: Float64Array, d: Float64Array): void {
    const { weight, root, scale } = this;
    const { Q } = this.matrices;
    for (let j = 0; j < p.length; j++) {
      let sum = p[j];
      if (Q) for (let e = Q.colStart[j]; e < Q.colStart[j + 1]; e++) sum += Q.values[e];
      weight[j] = 1 / (sum * scale[j] ** 2);
    }
    for (let i = 0, j = p.length; i < d.length; i++, j++) weight[j] = d[i] * scale[j] ** 2;
    for (let j = 0; j < root.length; j++) root[j] = Math.sqrt(weight[j]);
  }

  /** Column j's product with a vector by row. */
  dot(j: number, vector: Float64Array): number {
    const { colStart, rowIndex, values } = this.matrix;
    let sum = 0;
    for (let e = colStart[j], end = colStart[j + 1]; e < end; e++) sum += values[e] * vector[rowIndex[e]];
    return sum;
  }
}
