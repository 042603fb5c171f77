import { nameOf } from "../data/names.js";
import type { Problem } from "../data/problem.js";
import type { ConflictMember } from "../data/solution.js";
import { PROOF_TOLERANCE, sumsOf } from "../verify/proofs.js";

/** The bounds that a proof uses, heaviest first. */
export function conflictOf(problem: Problem, y: Float64Array): ConflictMember[] {
  const { sum, size } = sumsOf(problem.A, y, "columns");
  const members: ConflictMember[] = [];
  rowWeights(problem, y).forEach((weight, i) => {
    if (y[i] !== 0) members.push(conflictMember(problem, "row", i, y[i] > 0 ? "lower" : "upper", weight));
  });
  sum.forEach((weight, j) => {
    if (Math.abs(weight) <= PROOF_TOLERANCE * size[j]) return;
    members.push(conflictMember(problem, "column", j, weight > 0 ? "upper" : "lower", Math.abs(weight)));
  });
  members.sort((a, b) => b.weight - a.weight);
  return members.map((member) => ({ ...member, weight: member.weight / members[0].weight }));
}

export function conflictMember(
  problem: Problem,
  kind: "row" | "column",
  index: number,
  side: "lower" | "upper",
  weight: number,
): ConflictMember {
  const [lower, upper] = kind === "row" ? [problem.rowLower, problem.rowUpper] : [problem.colLower, problem.colUpper];
  const name = nameOf(problem, kind, index);
  return {
    kind,
    index,
    ...(name !== undefined && { name }),
    side,
    bound: (side === "lower" ? lower : upper)[index],
    weight,
  };
}

/** Each multiplier times its row's largest coefficient, so that a row's units do not matter. */
export function rowWeights({ A }: Problem, y: Float64Array): Float64Array {
  const largest = new Float64Array(A.rows);
  for (let k = 0; k < A.colStart[A.columns]; k++) {
    largest[A.rowIndex[k]] = Math.max(largest[A.rowIndex[k]], Math.abs(A.values[k]));
  }
  return largest.map((size, i) => Math.abs(y[i]) * (size || 1));
}
