import type { CscMatrix, KKTContext, KKTSolver } from "@mehrotra/core";
import { denseAugmentedSolver, sparseAugmentedSolver } from "@mehrotra/linalg";

const NONE = /* @__PURE__ */ new Float64Array(0);
/** The search begins this far below a bound on the eigenvalue, and ends when its two sides are within this ratio. */
const DEEPEST = 1e-18;
const CLOSE_ENOUGH = 1.001;
/** An ordering costs more than this many zeros in a factor. */
const SMALL_ENTRIES = 1000;

/** Lends `use` a test of whether Q + diag(shifts) has a Cholesky factor. */
export function withFactorTest<T>(
  Q: CscMatrix,
  context: KKTContext | undefined,
  use: (test: (shifts: Float64Array) => boolean) => T,
): T {
  const A = {
    rows: 0,
    columns: Q.columns,
    colStart: new Int32Array(Q.columns + 1),
    rowIndex: new Int32Array(0),
    values: NONE,
  };
  const isDense = Q.columns ** 2 <= SMALL_ENTRIES + 2 * Q.colStart[Q.columns];
  const solver: KKTSolver = (isDense ? denseAugmentedSolver : sparseAugmentedSolver)({ A, Q }, { context });
  try {
    return use((shifts) => solver.factor(shifts, NONE) && solver.info?.repairedPivots === 0);
  } finally {
    solver.dispose?.();
  }
}

/** The size of Q's most negative eigenvalue, from above: the least shift that gives it a factor, by bisection. */
export function negativePart(Q: CscMatrix, context?: KKTContext): number {
  let enough = 0;
  for (let j = 0; j < Q.columns; j++) {
    let radius = 0;
    for (let k = Q.colStart[j]; k < Q.colStart[j + 1]; k++) radius += Math.abs(Q.values[k]);
    enough = Math.max(enough, 2 * radius);
  }
  return withFactorTest(Q, context, (hasFactor) => {
    const shifts = new Float64Array(Q.columns);
    for (let short = DEEPEST * enough; enough > CLOSE_ENOUGH * short; ) {
      context?.checkpoint();
      const middle = Math.sqrt(short) * Math.sqrt(enough);
      if (hasFactor(shifts.fill(middle))) enough = middle;
      else short = middle;
    }
    return enough;
  });
}
