import { nameOf } from "../data/names.js";
import type { Problem } from "../data/problem.js";
import type { ConflictMember } from "../data/solution.js";
import { transposedProduct } from "../verify/products.js";
import { PROOF_TOLERANCE, provesInfeasible } from "../verify/proofs.js";
import { dropNoise } from "./drop-noise.js";

/** Shares of the heaviest row below which all rows are dropped together, boldest first. */
const PRUNING_LEVELS = [1e-2, 1e-4, 1e-6, 1e-9];
/** Rows are then tried one at a time, for as many visits to an entry of A as this. */
const PRUNING_WORK = 2e6;

/** A proof of infeasibility made from rough multipliers, if they hold one. */
export function farkasFrom(problem: Problem, multipliers: Float64Array): Float64Array | undefined {
  const { A, rowLower, rowUpper, colLower, colUpper } = problem;
  const y = dropNoise(
    multipliers,
    { mayRise: (i) => rowLower[i] > -Infinity, mayFall: (i) => rowUpper[i] < Infinity },
    A,
    { mayRise: (j) => colUpper[j] < Infinity, mayFall: (j) => colLower[j] > -Infinity },
  );
  return provesInfeasible(problem, y) ? y : undefined;
}

/** Drops light rows for as long as the proof holds. */
export function pruneFarkas(problem: Problem, proof: Float64Array): Float64Array {
  const weights = rowWeights(problem, proof);
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  let y = proof;
  for (const level of PRUNING_LEVELS) {
    const pruned = farkasFrom(
      problem,
      proof.map((value, i) => (weights[i] < level * heaviest ? 0 : value)),
    );
    if (pruned === undefined) continue;
    y = pruned;
    break;
  }
  const tries = PRUNING_WORK / (problem.A.values.length + problem.A.columns + y.length);
  const lightestFirst = [...y.keys()].filter((i) => y[i] !== 0).sort((a, b) => weights[a] - weights[b]);
  for (const i of lightestFirst.slice(0, tries / 4)) {
    if (y[i] !== 0) y = farkasFrom(problem, y.slice().fill(0, i, i + 1)) ?? y;
  }
  return y;
}

/** The bounds that a proof uses, heaviest first. */
export function conflictOf(problem: Problem, y: Float64Array): ConflictMember[] {
  const { sum, size } = transposedProduct(problem.A, y);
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
function rowWeights({ A }: Problem, y: Float64Array): Float64Array {
  const largest = new Float64Array(A.rows);
  for (let k = 0; k < A.colStart[A.columns]; k++) {
    largest[A.rowIndex[k]] = Math.max(largest[A.rowIndex[k]], Math.abs(A.values[k]));
  }
  return largest.map((size, i) => Math.abs(y[i]) * (size || 1));
}
