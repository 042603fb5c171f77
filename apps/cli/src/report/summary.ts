import type { Problem, Solution } from "mehrotra";
import { sensitivityReport } from "./sensitivity.js";
import { columnName, duration, grouped, number, paragraphs, rowName, table } from "./text.js";

const LISTED = 20;

/** The readable answer. Without `all`, each long list is cut short. */
export function summary(problem: Problem, solution: Solution, seconds?: number, all = false): string[] {
  return paragraphs(headline(solution, seconds), details(problem, solution, all ? Infinity : LISTED));
}

/** The objective means nothing where there is no feasible point or no best one. */
export function hasObjective(status: string): boolean {
  return status !== "infeasible" && status !== "unbounded";
}

function headline(solution: Solution, seconds?: number): string[] {
  const { status, message, objective, accuracy, iterations, backend, vertex, crossover } = solution;
  const { integerFeasible, bound, nodes } = solution;
  const explainedBelow = status === "optimal" || status === "unbounded" || solution.conflict?.length;
  const rows = [["Status", explainedBelow ? status : `${status}: ${message}`]];
  if (nodes !== undefined) {
    const remark = status === "optimal" ? "" : " (best integer point found)";
    if (hasObjective(status) && integerFeasible) rows.push(["Objective", number(objective) + remark]);
    if (bound !== undefined && Number.isFinite(bound)) rows.push(["Bound", number(bound)]);
    rows.push(["Nodes", grouped(nodes)]);
  } else if (hasObjective(status)) {
    const { primal, dual, gap } = accuracy;
    rows.push(["Objective", number(objective) + (status === "optimal" ? "" : " (best point found; not verified)")]);
    rows.push(["Accuracy", `primal ${number(primal, 2)}, dual ${number(dual, 2)}, gap ${number(gap, 2)}`]);
  }
  if (crossover) rows.push(["Vertex", vertex ? "yes" : `no: ${crossover.message}`]);
  if (solution.convexShift)
    rows.push(["Convexified", `the diagonal of Q moved by ${solution.convexShift.toPrecision(3)}`]);
  rows.push(["Iterations", seconds === undefined ? `${iterations}` : `${iterations} in ${duration(seconds)}`]);
  if (nodes === undefined)
    rows.push(["Backend", backend.reason ? `${backend.name} (${backend.reason})` : backend.name]);
  return table("ll", rows);
}

function details(problem: Problem, solution: Solution, limit: number): string[] {
  if (solution.status === "infeasible") return conflict(problem, solution, limit);
  if (solution.status === "unbounded") return direction(problem, solution, limit);
  if (solution.integerFeasible === false) return [];
  if (solution.sensitivity) return sensitivityReport(problem, solution, solution.sensitivity);
  const { x, reducedCosts, rowActivity, duals } = solution;
  return paragraphs(
    list("lrr", ["Variable", "Value", "Reduced cost"], nonzeroFirst(x, limit), limit, (j) => [
      columnName(problem, j),
      number(x[j]),
      price(reducedCosts[j]),
    ]),
    list("lrr", ["Constraint", "Activity", "Dual"], nonzeroFirst(duals, limit), limit, (i) => [
      rowName(problem, i),
      number(rowActivity[i]),
      price(duals[i]),
    ]),
  );
}

function conflict(problem: Problem, { conflict = [], conflictingCones = [] }: Solution, limit: number): string[] {
  const bounds = conflict.map(({ kind, index, side, bound, weight }) => ({
    weight,
    cells: [
      kind === "row" ? rowName(problem, index) : columnName(problem, index),
      kind === "row" ? "constraint" : "bound",
      `${side === "lower" ? ">=" : "<="} ${number(bound, 15)}`,
    ],
  }));
  const cones = conflictingCones.map(({ index, name, weight }) => ({
    weight,
    cells: [name ?? `cone ${index}`, "cone", ""],
  }));
  const members = [...bounds, ...cones].sort((a, b) => b.weight - a.weight);
  if (members.length === 0) return [];
  return [
    "These cannot all hold (heaviest first):",
    ...list("lllr", ["Name", "Kind", "Limit", "Weight"], members, limit, ({ cells, weight }) => [
      ...cells,
      number(weight, 3),
    ]),
  ];
}

function direction(problem: Problem, { x, certificate }: Solution, limit: number): string[] {
  if (!certificate) return [];
  const moving = [...certificate.keys()].filter((j) => certificate[j] !== 0);
  moving.sort((a, b) => Math.abs(certificate[b]) - Math.abs(certificate[a]));
  return [
    "From this feasible point, the objective improves without end in this direction:",
    ...list("lrr", ["Variable", "Value", "Direction"], moving, limit, (j) => [
      columnName(problem, j),
      number(x[j]),
      number(certificate[j]),
    ]),
  ];
}

/** A price this small is mostly what the iteration left of a zero, and its digits are noise. */
function price(value: number): string {
  return number(value, Math.abs(value) < 1e-7 ? 1 : 8);
}

/** The indices in the file's order; where some will be cut, the zeros go last. */
function nonzeroFirst(values: Float64Array, limit: number): number[] {
  const indices = [...values.keys()];
  if (values.length <= limit) return indices;
  return indices.filter((k) => values[k] !== 0).concat(indices.filter((k) => values[k] === 0));
}

function list<Item>(
  align: string,
  titles: string[],
  items: readonly Item[],
  limit: number,
  cells: (item: Item) => string[],
): string[] {
  if (items.length === 0) return [];
  const lines = table(align, [titles, ...items.slice(0, limit).map(cells)]);
  return items.length > limit ? [...lines, `… and ${grouped(items.length - limit)} more; --all lists them`] : lines;
}
