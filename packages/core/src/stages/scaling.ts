import type { CscMatrix } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import { newArrays } from "../data/vectors.js";
import type { Reduction, Stage, StageContext } from "../stage.js";
import { FAR_BOUND } from "../units/magnitudes.js";
import { unitsOf } from "../units/units-of.js";

/**
 * Restates a problem in its own units, where the entries of A and the typical bound are near 1. The factors are powers
 * of two, and add no rounding.
 */
export function scaling(): Stage {
  return { name: "scaling", keepsPattern: true, keepsCones: true, apply: applyScaling };
}

/** Only the solver's own units keep the shape of a cone. */
export function applyScaling(problem: Problem, context: StageContext): Reduction | undefined {
  return problem.cones && !context.units ? undefined : scale(problem, context, false);
}

/** Unless it `keepsFarBounds`, a bound that stands for "none" becomes none, as it could not be told once scaled. */
export function scale(problem: Problem, context: StageContext, keepsFarBounds: boolean): Reduction {
  const units = (context.units ?? unitsOf(problem)).slice();
  const { columns: n, rows: m } = problem.A;
  const { arrays = newArrays } = context;
  const columns = units.subarray(0, n);
  const rows = units.subarray(n);
  const A = scaleMatrix(problem.A, columns, rows, true);
  const Q = problem.Q && scaleMatrix(problem.Q, columns, columns, false);
  const far = keepsFarBounds ? Infinity : FAR_BOUND;
  const reduce = ({ sense, offset, cost, rowLower, rowUpper, colLower, colUpper }: Problem): Reduction => ({
    problem: {
      sense,
      offset,
      cost: times(arrays("cost", n), cost, columns),
      Q,
      A,
      cones: problem.cones,
      rowLower: scaleBounds(arrays("rowLower", m), rowLower, rowUpper, rows, -far),
      rowUpper: scaleBounds(arrays("rowUpper", m), rowUpper, rowLower, rows, far),
      colLower: scaleBounds(arrays("colLower", n), colLower, colUpper, columns, -far, cost),
      colUpper: scaleBounds(arrays("colUpper", n), colUpper, colLower, columns, far, cost),
    },
    restorePoint: ({ x, duals }) => ({
      x: times(arrays("x", n), x, columns),
      duals: over(arrays("y", m), duals, rows),
    }),
    reducePoint: ({ x, duals }) => ({
      x: over(arrays("start", n), x, columns),
      duals: times(arrays("duals", m), duals, rows),
    }),
    restoreFarkas: (multipliers) => over(new Float64Array(m), multipliers, rows),
    restoreRay: (direction) => times(new Float64Array(n), direction, columns),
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
  result: Float64Array,
  bounds: Float64Array,
  opposite: Float64Array,
  units: Float64Array,
  far: number,
  cost?: Float64Array,
): Float64Array {
  for (let k = 0; k < bounds.length; k++) {
    const isNone = bounds[k] / far >= 1 && opposite[k] / far < 1 && !(cost && cost[k] * far < 0);
    result[k] = isNone ? far * Infinity : bounds[k] / units[k];
  }
  return result;
}

function times(result: Float64Array, values: Float64Array, factors: Float64Array): Float64Array {
  for (let k = 0; k < values.length; k++) result[k] = values[k] * factors[k];
  return result;
}

function over(result: Float64Array, values: Float64Array, factors: Float64Array): Float64Array {
  for (let k = 0; k < values.length; k++) result[k] = values[k] / factors[k];
  return result;
}
