import type { Problem } from "@mehrotra/core";
import loadHighs, { type Model } from "highs";

const highs = await loadHighs();

export const objectiveByHighs = (problem: Problem) => withHighs(problem, (model) => model.getObjectiveValue());

export const rangesByHighs = (problem: Problem) =>
  withHighs(problem, (model) => ({ basis: model.getBasis(), ranging: model.getRanging() }));

function withHighs<Answer>(problem: Problem, read: (solved: Model) => Answer): Answer {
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
    return read(model);
  } finally {
    model.dispose();
  }
}
