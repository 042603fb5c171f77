import type { HessianInput } from "highs";
import type { CscMatrix } from "mehrotra";
import { forEachEntry, type Solver, timed } from "./solver.js";

export async function openHighs(options: Record<string, string | number>): Promise<Solver> {
  const highs = await (await import("highs")).default();
  const { optimal, infeasible, unbounded, timeLimit } = highs.constants.modelStatus;
  const statuses: Record<number, string | undefined> = {
    [optimal]: "optimal",
    [infeasible]: "infeasible",
    [unbounded]: "unbounded",
    [timeLimit]: "time-limit",
  };
  return ({ A, Q, cost, offset, colLower, colUpper, rowLower, rowUpper, integer }, limit) => {
    const size = { numRows: A.rows, numCols: A.columns };
    const model = highs.createModel();
    try {
      model.options.set({ ...options, output_flag: false, time_limit: limit });
      model.passModel({
        ...{ ...size, offset, colCost: cost, colLower, colUpper, rowLower, rowUpper },
        matrix: { ...size, format: "csc", starts: A.colStart, indices: A.rowIndex, values: A.values },
        ...(integer && { integrality: Array.from(integer, (flag) => (flag ? 1 : 0)) }),
        ...(Q && { hessian: lowerTriangle(Q) }),
      });
      const [{ modelStatus }, milliseconds] = timed(() => model.run());
      const status = statuses[modelStatus] ?? `model status ${modelStatus}`;
      if (status !== "optimal") return { status, milliseconds };
      const { colValue, rowDual } = model.getSolution();
      return { status, milliseconds, x: colValue, duals: rowDual };
    } finally {
      model.dispose();
    }
  };
}

function lowerTriangle(Q: CscMatrix): HessianInput {
  const starts = new Int32Array(Q.columns + 1);
  const indices: number[] = [];
  const values: number[] = [];
  forEachEntry(Q, (row, column, value) => {
    if (row < column) return;
    indices.push(row);
    values.push(value);
    starts[column + 1]++;
  });
  for (let j = 0; j < Q.columns; j++) starts[j + 1] += starts[j];
  return { format: "triangular", dimension: Q.columns, starts, indices, values };
}
