import { type CscMatrix, type KKTContext, MehrotraError, type Problem } from "@mehrotra/core";
import { negativePart, withFactorTest } from "./eigenvalue.js";
import { diagonalOf, scale } from "./scaling.js";

/**
 * How far an entry may be off once Q has a unit diagonal: about that of a covariance matrix printed to five digits.
 * Independent errors move an eigenvalue by the root of the number in a column, up to the cap.
 */
const ENTRY_ERROR = 5e-5;
const LARGEST_SHIFT = 1e-3;
/** A diagonal entry this far below the largest is a zero with rounding on it. */
const ROUNDING = 1e-15;
/** Without this cap, one large penalty would excuse a real saddle among the other columns. */
const LARGEST_NOISE = 1e-12;
const EIGENVALUE = "Q has an eigenvalue of the wrong sign";

export function requireConvex(problem: Problem, Q: CscMatrix, context: KKTContext): void {
  const cause = findSaddle(problem, Q, context);
  if (cause === undefined) return;
  const [needed, sign] = problem.sense === "maximize" ? ["concave, as a maximisation needs", 1] : ["convex", -1];
  const eigenvalue = Number((sign * negativePart(Q, context)).toPrecision(3));
  const remedy = "If that comes from rounding, as in a printed covariance matrix, the option convexify mends it.";
  throw new MehrotraError("non-convex", `The objective is not ${needed}: ${cause}, ${eigenvalue} at worst. ${remedy}`);
}

/** Why Q is not convex. It passes when, scaled to a unit diagonal and shifted by the error above, it has a factor. */
export function findSaddle(problem: Problem, Q: CscMatrix, context?: KKTContext): string | undefined {
  const diagonal = diagonalOf(Q);
  const { columns, colStart, rowIndex } = Q;
  let largest = 0;
  for (let j = 0; j < columns; j++) if (diagonal[j] > largest) largest = diagonal[j];
  const noise = Math.min(ROUNDING * largest, LARGEST_NOISE);
  const unitScale = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    if (diagonal[j] < -noise) return `the square of ${label(problem, j)} has the wrong sign, so ${EIGENVALUE}`;
    unitScale[j] = 1 / Math.sqrt(diagonal[j] > 0 ? diagonal[j] : noise || 1e-200);
  }

  const unit = scale(Q, unitScale);
  const { values } = unit;
  let isDominant = true;
  let longest = 0;
  for (let j = 0, k = 0; j < columns; j++) {
    let sum = 0;
    for (const end = colStart[j + 1]; k < end; k++) {
      const i = rowIndex[k];
      const size = Math.abs(values[k]);
      if (i === j) values[k] = 1;
      else if (size <= 1 + LARGEST_SHIFT) sum += size;
      else
        return `the product of ${label(problem, j)} and ${label(problem, i)} outweighs their squares, so ${EIGENVALUE}`;
    }
    if (sum > (diagonal[j] === 0 ? 0 : 1)) isDominant = false;
    longest = Math.max(longest, k - colStart[j]);
  }
  // Gershgorin's circles settle most sparse cases without a factorisation.
  if (isDominant) return undefined;
  const shift = Math.min(ENTRY_ERROR * Math.sqrt(longest), LARGEST_SHIFT);
  const shifts = unitScale;
  for (let j = 0; j < columns; j++) shifts[j] = diagonal[j] === 0 ? 1 : shift;
  return withFactorTest(unit, context, (hasFactor) => hasFactor(shifts)) ? undefined : EIGENVALUE;
}

function label({ colNames }: Problem, j: number): string {
  return colNames ? JSON.stringify(colNames[j]) : `column ${j}`;
}
