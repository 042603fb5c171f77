import type { CscMatrix } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import type { Reduction, Stage, StageContext } from "../stage.js";
import { FAR_BOUND } from "../units/magnitudes.js";
import { unitsOf } from "../units/units-of.js";

/**
 * Restates a problem in its own units, where the entries of A and the typical bound are near 1. The factors are powers
 * of two, and add no rounding.
 */
export function scaling(): Stage {
  return {
    name: "scaling",
    keepsPattern: true,
    keepsCones: true,
    // Only the solver's own units keep the shape of a cone.
    apply: (problem, context) => (problem.cones && !context.units ? undefined : scale(problem, context, false)),
  };
}

/** Unless it `keepsFarBounds`, a bound that stands for "none" becomes none, as it could not be told once scaled. */
export function scale(problem: Problem, context: StageContext, keepsFarBounds: boolean): Reduction {
  const units = (context.units ?? unitsOf(problem)).slice();
  const { columns: n } = problem.A;
  const columns = units.subarray(0, n);
  const rows = units.subarray(n);
  const A = scaleMatrix(problem.A, columns, rows, true);
  const Q = problem.Q && scaleMatrix(problem.Q, columns, columns, false);
  const far = keepsFarBounds ? Infinity : FAR_BOUND;
  const reduce = ({ sense, offset, cost, rowLower, rowUpper, colLower, colUpper }: Problem): Reduction => ({
    problem: {
      sense,
      offset,
      cost: times(cost, columns),
      Q,
      A,
      cones: problem.cones,
      rowLower: scaleBounds(rowLower, rowUpper, rows, -far),
      rowUpper: scaleBounds(rowUpper, rowLower, rows, far),
      colLower: scaleBounds(colLower, colUpper, columns, -far, cost),
      colUpper: scaleBounds(colUpper, colLower, columns, far, cost),
    },
    restorePoint: ({ x, duals }) => ({ x: times(x, columns), duals: over(duals, rows) }),
    reducePoint: ({ x, duals }) => ({ x: over(x, columns), duals: times(duals, rows) }),
    restoreFarkas: (multipliers) => over(multipliers, rows),
    restoreRay: (direction) => times(direction, columns),
    reapply: reduce,
  });
  return reduce(problem);
}

function scaleMatrix(A: CscMatrix, columns: Float64Array, rows: Float64Array, divides: boolean): CscMatrix {
  const { colStart, rowIndex, values: given } = A;
  const values = new Float64Array(given.length);
  for (let j = 0, k = 0; j < A.columns; j++) {
    const end = colStart[j + 1];
    const unit = columns[j];
    if (divides) for (; k < end; k++) values[k] = (given[k] * unit) / rows[rowIndex[k]];
    else for (; k < end; k++) values[k] = given[k] * unit * rows[rowIndex[k]];
  }
  return { rows: A.rows, columns: A.columns, colStart, rowIndex, values };
}

/** A far bound stays where its column's cost leads to it, since it may then be the answer. */
function scaleBounds(
  bounds: Float64Array,
  opposite: Float64Array,
  units: Float64Array,
  far: number,
  cost?: Float64Array,
): Float64Array {
  const result = new Float64Array(bounds.length);
  for (let k = 0; k < bounds.length; k++) {
    const isNone = bounds[k] / far >= 1 && opposite[k] / far < 1 && !(cost && cost[k] * far < 0);
    result[k] = isNone ? far * Infinity : bounds[k] / units[k];
  }
  return result;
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
