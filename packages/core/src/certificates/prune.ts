import type { Problem } from "../data/problem.js";
import type { ConflictMember } from "../data/solution.js";
import { conflictOf, rowWeights } from "./conflict.js";
import type { Proof } from "./drop-noise.js";

/** Shares of the heaviest row below which all rows are dropped together, boldest first. */
const LEVELS = [1e-2, 1e-4, 1e-6, 1e-9];
/** Members are then tried one at a time, each at a few passes over A, for this many entries in all. */
const WORK = 2e5;

/** Takes light members out of a proof for as long as it holds. */
export function pruneFarkas(
  problem: Problem,
  proof: Proof,
  farkasFrom: (rough: Float64Array) => Proof | undefined,
): Float64Array {
  const { rows, columns, values } = problem.A;
  const asGood = (rough: Float64Array): Float64Array | undefined => {
    const other = farkasFrom(rough);
    return other && other.grade >= proof.grade ? other.vector : undefined;
  };
  let y = dropLightRows(problem, proof.vector, asGood);
  let conflict = conflictOf(problem, y);
  const lightestFirst = conflict.toReversed();
  for (const member of lightestFirst.slice(0, WORK / (values.length + rows + columns))) {
    const trial = asGood(without(problem, y, member));
    const smaller = trial && conflictOf(problem, trial);
    if (smaller && smaller.length < conflict.length) [y, conflict] = [trial, smaller];
  }
  return y;
}

function dropLightRows(
  problem: Problem,
  proof: Float64Array,
  asGood: (rough: Float64Array) => Float64Array | undefined,
): Float64Array {
  const weights = rowWeights(problem, proof);
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  for (const level of LEVELS) {
    const heavy = proof.map((value, i) => (weights[i] < level * heaviest ? 0 : value));
    const pruned = asGood(heavy);
    if (pruned) return pruned;
  }
  return proof;
}

/** A row leaves with its multiplier. A column's bound leaves when its largest term is cut until the terms cancel. */
function without({ A }: Problem, y: Float64Array, { kind, index, side }: ConflictMember): Float64Array {
  const trial = y.slice();
  if (kind === "row") return trial.fill(0, index, index + 1);
  const sign = side === "upper" ? 1 : -1;
  const term = (k: number): number => A.values[k] * y[A.rowIndex[k]];
  let largest = A.colStart[index];
  let sum = 0;
  for (let k = largest; k < A.colStart[index + 1]; k++) {
    sum += term(k);
    if (sign * term(k) > sign * term(largest)) largest = k;
  }
  trial[A.rowIndex[largest]] -= sum / A.values[largest];
  return trial;
}
