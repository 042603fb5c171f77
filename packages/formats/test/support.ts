import { type ParseError, readProblem } from "@mehrotra/formats";

export function dense(matrix) {
  const rows = Array.from({ length: matrix.rows }, () => new Array(matrix.columns).fill(0));
  for (let j = 0; j < matrix.columns; j++) {
    for (let k = matrix.colStart[j]; k < matrix.colStart[j + 1]; k++) rows[matrix.rowIndex[k]][j] = matrix.values[k];
  }
  return rows;
}

/** What a file holds, in a shape that is easy to write down. */
export function read(data, options?) {
  const { problem, warnings, format } = readProblem(data, options);
  const bounds = (names, lower, upper) => Object.fromEntries(names.map((name, k) => [name, [lower[k], upper[k]]]));
  return {
    ...problem,
    format,
    cost: [...problem.cost],
    integer: problem.integer && [...problem.integer],
    A: dense(problem.A),
    Q: problem.Q && dense(problem.Q),
    rows: bounds(problem.rowNames, problem.rowLower, problem.rowUpper),
    columns: bounds(problem.colNames, problem.colLower, problem.colUpper),
    warnings: warnings.map(({ code }) => code),
  };
}

export function failure(data, options?): ParseError {
  try {
    readProblem(data, options);
  } catch (error) {
    return error;
  }
  throw new Error("the file was read without an error");
}
