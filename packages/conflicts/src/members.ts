import type { ConflictMember, Problem, Solution } from "@mehrotra/core";

/**
 * Numbers whatever can take part in a conflict. Column j has the members 2j and 2j + 1 for its lower and its upper bound.
 * The rows follow likewise, and then the cones, one member each.
 */
export class Members {
  /** Of every side. */
  readonly bounds: Float64Array;

  constructor(readonly problem: Problem) {
    const { A, colLower, colUpper, rowLower, rowUpper } = problem;
    this.bounds = new Float64Array(2 * (A.columns + A.rows)).map((_, member) => {
      const k = member >> 1;
      return k < A.columns ? (member & 1 ? colUpper : colLower)[k] : (member & 1 ? rowUpper : rowLower)[k - A.columns];
    });
  }

  /** Every cone and every finite side. */
  all(): number[] {
    const { bounds, problem } = this;
    const members = Array.from({ length: bounds.length + (problem.cones?.length ?? 0) }, (_, member) => member);
    return members.filter((member) => Math.abs(bounds[member]) !== Infinity);
  }

  /** The weight of each member that a solution lists. */
  weightsIn({ conflict = [], conflictingCones = [] }: Solution): Map<number, number> {
    const weights = new Map<number, number>();
    for (const { kind, index, side, weight } of conflict) {
      weights.set(2 * (kind === "row" ? this.problem.A.columns + index : index) + Number(side === "upper"), weight);
    }
    for (const { index, weight } of conflictingCones) weights.set(this.bounds.length + index, weight);
    return weights;
  }

  /** The problem of meeting these members alone. It has the same rows and columns. */
  only(members: readonly number[]): Problem {
    const { A, integer, cones, quadraticRows } = this.problem;
    const kept = new Set(members);
    const sides = (start: number, length: number, side: 0 | 1): Float64Array =>
      new Float64Array(length).map((_, k) => {
        const member = 2 * (start + k) + side;
        return kept.has(member) ? this.bounds[member] : side ? Infinity : -Infinity;
      });
    const [rowLower, rowUpper] = [sides(A.columns, A.rows, 0), sides(A.columns, A.rows, 1)];
    const keptCones = cones?.filter((_, k) => kept.has(this.bounds.length + k));
    const keptRows = quadraticRows?.filter(({ row }) => rowLower[row] > -Infinity || rowUpper[row] < Infinity);
    return {
      sense: "minimize",
      offset: 0,
      cost: new Float64Array(A.columns),
      A,
      rowLower,
      rowUpper,
      colLower: sides(0, A.columns, 0),
      colUpper: sides(0, A.columns, 1),
      integer,
      cones: keptCones?.length ? keptCones : undefined,
      quadraticRows: keptRows?.length ? keptRows : undefined,
    };
  }

  /** A solution of `only(members)`, with its cones numbered as in the whole problem. */
  restore(solution: Solution, members: readonly number[]): Solution {
    const { cones } = this.problem;
    const { coneDuals, conflictingCones } = solution;
    if (!cones || !solution.certificate) return solution;
    const kept = members.map((member) => member - this.bounds.length).filter((index) => index >= 0);
    kept.sort((a, b) => a - b);
    const duals = new Map(kept.map((index, k) => [index, coneDuals?.[k]]));
    return {
      ...solution,
      coneDuals: cones.map((cone, index) => duals.get(index) ?? new Float64Array(cone.members.length)),
      conflictingCones: conflictingCones?.map((cone) => ({ ...cone, index: kept[cone.index] })),
    };
  }

  side(member: number, weight: number): ConflictMember {
    const { A, rowNames, colNames } = this.problem;
    const isRow = member >> 1 >= A.columns;
    const index = (member >> 1) - (isRow ? A.columns : 0);
    const name = (isRow ? rowNames : colNames)?.[index];
    return {
      kind: isRow ? "row" : "column",
      index,
      ...(name !== undefined && { name }),
      side: member & 1 ? "upper" : "lower",
      bound: this.bounds[member],
      weight,
    };
  }
}
