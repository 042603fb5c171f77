import { type Problem, transpose } from "@mehrotra/core";
import { type Model, normaliseRow, type Row } from "./model.js";
import { columnUnits } from "./units.js";

/** The user's problem, and the same thing as the first model. The two differ by powers of two, so nothing is rounded. */
export interface Statement {
  readonly problem: Problem;
  readonly tolerance: number;
  readonly presolves: boolean;
  /** -1 for a maximisation. */
  readonly sense: number;
  readonly isLinear: boolean;
  /** The linear part of each row. The model leaves a quadratic row free, as that part alone says nothing. */
  readonly rows: readonly Row[];
  readonly model: Model;
  /** The user's value of column j is `x[j] * unit[j]`, and the model's row i is `rowScale[i]` times the user's. */
  readonly unit: Float64Array;
  readonly rowScale: number[];
}

/** Users write this and beyond for "no bound". */
const FAR_BOUND = 1e20;

export function restate(problem: Problem, presolves: boolean, tolerance = 1e-8): Statement {
  const { Q, cones, quadraticRows } = problem;
  const sense = problem.sense === "maximize" ? -1 : 1;
  const integer = (problem.integer as Uint8Array).map((flag) => (flag ? 1 : 0));
  const rows = rowsOf(problem);
  const unit = columnUnits(problem, rows, integer);
  const rowScale = rows.map((row) => {
    for (let e = 0; e < row.index.length; e++) row.value[e] *= unit[row.index[e]];
    return normaliseRow(row, integer);
  });
  const lower = problem.colLower.map((low, j) =>
    low <= -FAR_BOUND ? -Infinity : integer[j] ? Math.ceil(low - 1e-9) + 0 : low / unit[j],
  );
  const upper = problem.colUpper.map((high, j) =>
    high >= FAR_BOUND ? Infinity : integer[j] ? Math.floor(high + 1e-9) : high / unit[j],
  );
  const linearRows = rows.slice();
  for (const { row } of quadraticRows ?? [])
    linearRows[row] = { index: [], value: [], lower: -Infinity, upper: Infinity };
  const model: Model = {
    offset: sense * problem.offset,
    cost: problem.cost.map((cost, j) => sense * cost * unit[j]),
    lower,
    upper,
    integer,
    rows: linearRows,
    cuts: [],
    origin: new Int32Array(unit.length).map((_, j) => j),
    lift: (x) => x,
  };
  const isLinear = !cones && !quadraticRows && !Q?.values.some((value) => value !== 0);
  return { problem, tolerance, presolves, sense, isLinear, rows, model, unit, rowScale };
}

function rowsOf({ A, rowLower, rowUpper }: Problem): Row[] {
  const { colStart, rowIndex, values } = transpose(A);
  const rows: Row[] = [];
  for (let i = 0; i < A.rows; i++) {
    const lower = rowLower[i] <= -FAR_BOUND ? -Infinity : rowLower[i];
    const row: Row = { index: [], value: [], lower, upper: rowUpper[i] >= FAR_BOUND ? Infinity : rowUpper[i] };
    for (let e = colStart[i]; e < colStart[i + 1]; e++) {
      if (values[e] === 0) continue;
      row.index.push(rowIndex[e]);
      row.value.push(values[e]);
    }
    rows.push(row);
  }
  return rows;
}
