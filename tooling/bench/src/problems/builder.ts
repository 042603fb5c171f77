import { createProblem, type Problem } from "mehrotra";

export type Term = readonly [column: number, coefficient: number];

/** Collects a minimisation one column and one row at a time. */
export class Builder {
  private readonly cost: number[] = [];
  private readonly colLower: number[] = [];
  private readonly colUpper: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly entries: [number, number, number][] = [];
  private readonly hessian: [number, number, number][] = [];

  column(cost: number, lower = 0, upper = Infinity): number {
    this.colLower.push(lower);
    this.colUpper.push(upper);
    return this.cost.push(cost) - 1;
  }

  row(lower: number, terms: readonly Term[], upper: number): void {
    for (const [column, coefficient] of terms) this.entries.push([this.rowLower.length, column, coefficient]);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }

  /** An entry of the lower triangle of Q. */
  quadratic(row: number, column: number, value: number): void {
    this.hessian.push([row, column, value]);
  }

  build(): Problem {
    const { cost, colLower, colUpper, rowLower, rowUpper, hessian } = this;
    const columns = cost.length;
    const A = { rows: rowLower.length, columns, triplets: this.entries };
    const linear = { cost, colLower, colUpper, rowLower, rowUpper, A };
    if (hessian.length === 0) return createProblem(linear);
    return createProblem({ ...linear, Q: { rows: columns, columns, triplets: hessian }, triangle: "lower" });
  }
}
