import type { CscMatrix } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import type { Reduction, Stage, StageContext } from "../stage.js";
import { type Scales, scaleFactors } from "./scale-factors.js";

/** Scales rows and columns so that the entries of A are near 1. The factors are powers of two, and add no rounding. */
export function scaling(): Stage {
  return {
    name: "scaling",
    keepsPattern: true,
    apply(problem: Problem, context: StageContext): Reduction {
      const scales = scaleFactors(problem, context);
      const Q = problem.Q && context.curvature?.scale(problem.Q, scales.columns);
      return reduction(problem, scaleMatrix(problem.A, scales), Q, scales);
    },
  };
}

function reduction(problem: Problem, A: CscMatrix, Q: CscMatrix | undefined, scales: Scales): Reduction {
  const { rows, columns } = scales;
  return {
    problem: {
      sense: problem.sense,
      offset: problem.offset,
      cost: times(problem.cost, columns),
      Q,
      A,
      rowLower: times(problem.rowLower, rows),
      rowUpper: times(problem.rowUpper, rows),
      colLower: over(problem.colLower, columns),
      colUpper: over(problem.colUpper, columns),
    },
    restorePoint: ({ x, duals }) => ({ x: times(x, columns), duals: times(duals, rows) }),
    reducePoint: ({ x, duals }) => ({ x: over(x, columns), duals: over(duals, rows) }),
    restoreFarkas: (multipliers) => times(multipliers, rows),
    restoreRay: (direction) => times(direction, columns),
    reapply: (next) => reduction(next, A, Q, scales),
  };
}

function scaleMatrix(A: CscMatrix, { rows, columns }: Scales): CscMatrix {
  const { colStart, rowIndex } = A;
  const values = A.values.slice();
  for (let j = 0, k = 0; j < A.columns; j++) {
    for (const end = colStart[j + 1]; k < end; k++) values[k] *= rows[rowIndex[k]] * columns[j];
  }
  return { rows: A.rows, columns: A.columns, colStart, rowIndex, values };
}

function times(values: Float64Array, factors: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) result[k] = values[k] * factors[k];
  return result;
}

function over(values: Float64Array, factors: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) result[k] = values[k] / factors[k];
  return result;
}
