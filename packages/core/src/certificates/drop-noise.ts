import type { CscMatrix } from "../data/csc.js";
import { maxNorm } from "../runtime/vectors.js";
import { Grade } from "../verify/grade.js";
import { PROOF_TOLERANCE, SURE_TOLERANCE } from "../verify/proofs.js";

/** Noise spreads along chains of rows, one link a pass. */
const MOST_PASSES = 50;

/** Which signs each member of a vector may take. */
export interface Signs {
  mayRise(k: number): boolean;
  mayFall(k: number): boolean;
}

/** Farkas multipliers, or an improving direction. */
export interface Proof {
  readonly vector: Float64Array;
  readonly grade: Grade;
}

/** An iterate near a ray is the ray plus small entries everywhere else. This is the ray, if it then proves anything. */
export function withoutNoise(
  rough: Float64Array,
  entrySigns: Signs,
  sums: CscMatrix,
  sumSigns: Signs,
  gradeOf: (vector: Float64Array) => Grade,
): Proof | undefined {
  const graded = (vector: Float64Array): Proof => ({ vector, grade: gradeOf(vector) });
  const proof = graded(dropNoise(rough, entrySigns, sums, sumSigns, PROOF_TOLERANCE));
  if (proof.grade !== Grade.doubtful) return proof.grade === Grade.sure ? proof : undefined;
  const cleaner = graded(dropNoise(proof.vector, entrySigns, sums, sumSigns, SURE_TOLERANCE));
  return cleaner.grade === Grade.sure ? cleaner : proof;
}

/**
 * Zeroes the entries of `vector` that have a forbidden sign, or that give one to a sum in `sums'vector` beyond `share`
 * of its terms, and scales the rest to about 1.
 */
function dropNoise(
  vector: Float64Array,
  entrySigns: Signs,
  sums: CscMatrix,
  sumSigns: Signs,
  share: number,
): Float64Array {
  const ray = vector.map((value, k) => ((value > 0 ? entrySigns.mayRise(k) : entrySigns.mayFall(k)) ? value : 0));
  const { columns, colStart, rowIndex, values } = sums;
  for (let pass = 0, isChanged = true; isChanged && pass < MOST_PASSES; pass++) {
    isChanged = false;
    for (let j = 0; j < columns; j++) {
      let sum = 0;
      let size = 0;
      for (let k = colStart[j]; k < colStart[j + 1]; k++) {
        const term = values[k] * ray[rowIndex[k]];
        sum += term;
        size = Math.max(size, Math.abs(term));
      }
      if (Math.abs(sum) <= share * size || (sum > 0 ? sumSigns.mayRise(j) : sumSigns.mayFall(j))) continue;
      for (let k = colStart[j]; k < colStart[j + 1]; k++)
        if (values[k] * ray[rowIndex[k]] * sum > 0) ray[rowIndex[k]] = 0;
      isChanged = true;
    }
  }
  // A power of two adds no rounding.
  const scale = 2 ** -Math.round(Math.log2(maxNorm(ray) || 1));
  return ray.map((value) => value * scale);
}
