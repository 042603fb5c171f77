import { MehrotraError, type Problem } from "@mehrotra/core";
import { type IndexedSolution, nameSolution, namesOf, storedVersion } from "@mehrotra/model";
import { toJson } from "./json.js";

type Cell = string | number | undefined;

/** The text of a solution file: one line of JSON, or a CSV table with a line for each variable and constraint. */
export function writeSolution(problem: Problem, solution: IndexedSolution, format: "json" | "csv"): string {
  if (format === "json") return `${toJson({ version: storedVersion(problem), ...nameSolution(problem, solution) })}\n`;
  if (format !== "csv") throw new MehrotraError("invalid-option", `unknown format ${toJson(format)}: use json, csv`);
  const table = tabulate(problem, solution);
  const width = table[0].length;
  return table.map((cells) => `${Array.from({ length: width }, (_, k) => csvCell(cells[k])).join(",")}\r\n`).join("");
}

function tabulate(problem: Problem, solution: IndexedSolution): Cell[][] {
  const named = nameSolution(problem, solution);
  const { values, reducedCosts, activity, duals, slack, basis, sensitivity, direction, multipliers } = named;
  const names = namesOf(problem);
  const optional = (present: unknown, ...cells: Cell[]): Cell[] => (present ? cells : []);
  const certified = direction ?? multipliers;
  return [
    [
      "kind",
      "name",
      "value",
      "dual",
      "slack",
      ...optional(certified, "certificate"),
      ...optional(basis, "basis"),
      ...optional(sensitivity, "range_lower", "range_upper"),
    ],
    ["version", undefined, storedVersion(problem)],
    ["status", undefined, solution.status],
    ["objective", problem.objectiveName, solution.objective],
    ...(solution.nodes === undefined
      ? []
      : [
          ["integer_feasible", undefined, Number(solution.integerFeasible)],
          ["bound", undefined, solution.bound],
          ["nodes", undefined, solution.nodes],
        ]),
    ...names.variables.map((name) => [
      "variable",
      name,
      values[name],
      reducedCosts[name],
      undefined,
      ...optional(certified, direction?.[name]),
      ...optional(basis, basis?.variables[name]),
      ...optional(sensitivity, sensitivity?.cost[name].lower, sensitivity?.cost[name].upper),
    ]),
    ...names.constraints.map((name) => [
      "constraint",
      name,
      activity[name],
      duals[name],
      slack[name],
      ...optional(certified, multipliers?.[name]),
      ...optional(basis, basis?.constraints[name]),
      ...optional(sensitivity, sensitivity?.rhs[name].lower, sensitivity?.rhs[name].upper),
    ]),
    ...Object.entries(named.coneDuals ?? {}).flatMap(([cone, members]) => [
      ["cone", cone],
      ...Object.entries(members).map(([name, dual]) => ["member", name, values[name], dual]),
    ]),
  ];
}

/**
 * RFC 4180. A spreadsheet runs text that begins with =, +, - or @ as a formula and turns "007" into 7, quoted or not,
 * so such text gets a leading apostrophe. Text that begins with one gets another, which keeps the rule reversible.
 */
function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return cell === undefined ? "" : String(cell);
  const visible = cell.replace(/(?![\t\r\n])\p{Cc}/gu, (char) => toJson(char).slice(1, -1));
  const text = /^(?:[=+\-@＝＋－＠'\s\d]|\.\d|(?:true|false)$)/i.test(visible) ? `'${visible}` : visible;
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
