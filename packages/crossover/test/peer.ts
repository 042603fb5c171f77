import type { Problem } from "@mehrotra/core";
import loadHighs from "highs";

const highs = await loadHighs();

/** The answer of HiGHS's simplex method, with its ranges. */
export function solveWithHighs(problem: Problem) {
  const { rows: numRows, columns: numCols, colStart, rowIndex, values } = problem.A;
  const { cost: colCost, colLower, colUpper, rowLower, rowUpper } = problem;
  const model = highs.createModel({
    ...{ numRows, numCols, colCost, colLower, colUpper, rowLower, rowUpper },
    sense: highs.constants.objectiveSense[problem.sense],
    matrix: { format: "csc", numRows, numCols, starts: colStart, indices: rowIndex, values },
  });
  try {
    model.options.set({ output_flag: false, solver: "simplex", presolve: "off" });
    model.run();
    return { objective: model.getObjectiveValue(), basis: model.getBasis(), ranging: model.getRanging() };
  } finally {
    model.dispose();
  }
}
