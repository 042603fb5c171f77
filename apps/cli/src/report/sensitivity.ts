import type { Problem, Ranges, Sensitivity, Solution } from "mehrotra";
import { columnName, number, paragraphs, rowName, table } from "./text.js";

/** The report that spreadsheets and simplex solvers print: how far each cost and right-hand side may move. */
export function sensitivityReport(problem: Problem, solution: Solution, { cost, rhs }: Sensitivity): string[] {
  const { x, reducedCosts, rowActivity, duals, basis } = solution;
  const allowances = ["Allowable increase", "Allowable decrease"];
  const variables = Array.from(x, (value, j) => [
    columnName(problem, j),
    basis?.columns[j] ?? "",
    ...numbers([value, reducedCosts[j]], cost, j),
  ]);
  const constraints = Array.from(rowActivity, (activity, i) => [
    rowName(problem, i),
    basis?.rows[i] ?? "",
    ...numbers([activity, duals[i]], rhs, i),
  ]);
  const section = (titles: string[], rows: string[][]): string[] =>
    rows.length > 0 ? table("llrrrrr", [[...titles, ...allowances], ...rows]) : [];
  return paragraphs(
    section(["Variable", "Basis", "Value", "Reduced cost", "Cost"], variables),
    section(["Constraint", "Basis", "Activity", "Shadow price", "RHS"], constraints),
  );
}

function numbers(leading: number[], { value, lower, upper }: Ranges, k: number): string[] {
  // A row with no bounds has an infinite right-hand side, and infinity less infinity is not a number.
  const distance = (from: number, to: number): number => (from === to && !Number.isFinite(to) ? Infinity : to - from);
  return [...leading, value[k], distance(value[k], upper[k]), distance(lower[k], value[k])].map((cell) => number(cell));
}
