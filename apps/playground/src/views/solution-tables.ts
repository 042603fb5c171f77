import type { Problem, Solution } from "mehrotra";
import { type Child, note } from "../ui/dom.js";
import { columnName, formatNumber, rowName } from "../ui/format.js";
import { type Column, table } from "../ui/table.js";

/** The answer by name: the point and its duals, or the proof that there is no optimum. */
export function solutionTables(problem: Problem, solution: Solution): Child[] {
  const { rows, columns } = problem.A;
  const variable: Column = { title: "Name", cell: (j) => columnName(problem, j) };
  if (solution.status === "infeasible") return conflictTable(problem, solution);
  if (solution.status === "unbounded" && solution.certificate) {
    return [
      table("A way to improve without end", columns, [
        variable,
        numbers("Start at", solution.x),
        numbers("Direction", solution.certificate),
      ]),
      note("Every point along this direction is feasible. A bound or a constraint is probably missing."),
    ];
  }
  return [
    table("Variables", columns, [
      variable,
      numbers("Value", solution.x),
      { title: "Reduced cost", cell: (j) => reducedCost(problem, solution, j) },
      numbers("Lower", problem.colLower),
      numbers("Upper", problem.colUpper),
    ]),
    rows > 0 &&
      table("Constraints", rows, [
        { title: "Name", cell: (i) => rowName(problem, i) },
        numbers("Activity", solution.rowActivity),
        numbers("Dual", solution.duals),
        numbers("Lower", problem.rowLower),
        numbers("Upper", problem.rowUpper),
      ]),
  ];
}

function numbers(title: string, values: Float64Array): Column {
  return { title, cell: (index) => formatNumber(values[index]) };
}

/** A reduced cost is a difference. Where its terms cancel to within the solver's tolerance, its digits are noise. */
function reducedCost({ cost, A }: Problem, { duals, reducedCosts }: Solution, j: number): string {
  let terms = Math.abs(cost[j]);
  for (let k = A.colStart[j]; k < A.colStart[j + 1]; k++) terms += Math.abs(A.values[k] * duals[A.rowIndex[k]]);
  return formatNumber(Math.abs(reducedCosts[j]) <= 1e-8 * terms ? 0 : reducedCosts[j]);
}

function conflictTable(problem: Problem, { conflict = [], conflictingCones = [] }: Solution): Child[] {
  const bounds = conflict.map(({ kind, index, side, bound, weight }) => ({
    name: (kind === "row" ? rowName : columnName)(problem, index),
    kind: kind === "row" ? "constraint" : "bound",
    requires: `${side === "lower" ? "≥" : "≤"} ${formatNumber(bound)}`,
    weight,
  }));
  const cones = conflictingCones.map(({ index, name = `cone ${index}`, weight }) => ({
    name,
    kind: "cone",
    requires: "",
    weight,
  }));
  const members = [...bounds, ...cones].sort((a, b) => b.weight - a.weight);
  return [
    table("Conflicting constraints", members.length, [
      { title: "Name", cell: (k) => members[k].name },
      { title: "Kind", cell: (k) => members[k].kind },
      { title: "Requires", cell: (k) => members[k].requires },
      { title: "Weight", cell: (k) => formatNumber(members[k].weight, 3) },
    ]),
    note("These cannot all hold: loosen at least one. The weight is each one's part in the proof."),
  ];
}
