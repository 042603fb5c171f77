import type { Int } from "@mehrotra/core";
import { listTerms, weighDenseColumns } from "./assemble.js";
import { factorPanels } from "./eliminate.js";
import type { Elimination } from "./elimination.js";
import { Factor } from "./factor.js";
import { loadAugmented, loadProduct } from "./load.js";
import { Matrix } from "./matrix.js";
import type { Plan } from "./plan.js";
import { Scratch } from "./scratch.js";
import { buildStructure } from "./structure.js";
import { substitute } from "./substitute.js";
import { estimateWork } from "./work.js";

/** A factor, its matrix and the calling thread's scratch, with the steps that JavaScript calls. */
export class Ldl {
  readonly factor: Factor;
  readonly matrix: Matrix;
  readonly scratch: Scratch;
  private readonly elimination: Elimination;

  constructor(plan: Plan, elimination: Elimination) {
    this.factor = new Factor(plan, plan.isProduct ? 0 : elimination.A.columns);
    this.matrix = new Matrix(plan, elimination.theta);
    this.scratch = new Scratch(plan);
    this.elimination = elimination;
  }

  /** Takes up the values of A and Q. */
  load(): void {
    const { A, Q } = this.elimination;
    if (this.matrix.isProduct) loadProduct(this.factor, this.matrix, A);
    else loadAugmented(this.factor, this.matrix, A, Q);
  }

  findStructure(): void {
    buildStructure(this.factor, this.matrix);
  }

  findTerms(): void {
    if (this.matrix.listed) listTerms(this.factor, this.matrix, this.scratch);
  }

  /** Readies the matrix once p is in `theta`, and d at the end of `diagonal`. */
  weigh(): void {
    const { diagonal, theta } = this.matrix;
    if (this.matrix.isProduct) this.elimination.invert();
    else for (let j = 0, count = theta.length; j < count; j++) diagonal[j] = -theta[j];
    if (this.matrix.densePanels > 0) weighDenseColumns(this.factor, this.matrix, theta.length);
  }

  factorRange(from: Int, to: Int): void {
    factorPanels(this.factor, this.matrix, this.scratch, from, to);
  }

  substitute(): void {
    const { vector } = this.elimination;
    substitute(this.factor, vector, vector.length - this.factor.size);
  }

  /** By panel. The result lives in the solves' work vector. */
  estimateWork(): Float64Array {
    estimateWork(this.factor, this.matrix);
    return this.factor.work;
  }
}
