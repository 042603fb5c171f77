import { createProblem, type Problem, type Solution } from "mehrotra";
import { refuse } from "../input.js";
import { hasPoint, type Limits, solveLinear } from "../linear/solve-linear.js";
import type { Constraint, Variable } from "./parts.js";

interface Program {
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly isMinimization: boolean;
}

interface Row {
  readonly lower: number;
  readonly upper: number;
  readonly coefficients: Iterable<readonly [Variable, number]>;
}

/** Optimises the costs of each priority in turn, among the optima of those before. The objective is that of priority 0. */
export function solveByPriority(program: Program, limits: Limits): Solution {
  const { variables, constraints, isMinimization } = program;
  const deadline = performance.now() + limits.milliseconds;
  const priced = variables.filter(({ cost }) => cost !== 0);
  const [first = 0, ...later] = [...new Set(priced.map(({ priority }) => priority))].sort((a, b) => a - b);
  const rows = constraints.flatMap(rowsOf);
  let solution = solveLinear(toProblem(program, rows, first), limits);
  let settled = first;
  for (const rank of later) {
    if (!hasPoint(solution)) break;
    const { objective } = solution;
    const coefficients = priced.filter(({ priority }) => priority === settled).map((v) => [v, v.cost] as const);
    rows.push({
      coefficients,
      lower: isMinimization ? -Infinity : objective,
      upper: isMinimization ? objective : Infinity,
    });
    const milliseconds = Math.max(0, deadline - performance.now());
    const next = solveLinear(toProblem(program, rows, rank), { ...limits, milliseconds });
    if (!hasPoint(next) && next.status !== "unbounded") break;
    [solution, settled] = [next, rank];
  }
  const { x } = solution;
  return { ...solution, objective: variables.reduce((sum, v, j) => (v.priority === 0 ? sum + v.cost * x[j] : sum), 0) };
}

/** One penalty variable gives way on both sides, so a soft equality is two rows. */
function rowsOf(constraint: Constraint): Row[] {
  const { lower, upper, coefficients, relaxation } = constraint;
  if (!relaxation) return [constraint];
  const sides: Row[] = [
    { lower, upper: Infinity, coefficients: [...coefficients, [relaxation, 1]] },
    { lower: -Infinity, upper, coefficients: [...coefficients, [relaxation, -1]] },
  ];
  return sides.filter((row) => row.lower > -Infinity || row.upper < Infinity);
}

function toProblem({ variables, isMinimization }: Program, rows: readonly Row[], rank: number): Problem {
  const columnOf = new Map(variables.map((variable, j) => [variable, j]));
  const triplets: [number, number, number][] = [];
  rows.forEach(({ coefficients }, i) => {
    for (const [variable, value] of coefficients) {
      const j = columnOf.get(variable) ?? refuse("A term's variable", "one of this model's", variable.id);
      if (value !== 0) triplets.push([i, j, value]);
    }
  });
  return createProblem({
    sense: isMinimization ? "minimize" : "maximize",
    cost: variables.map(({ cost, priority }) => (priority === rank ? cost : 0)),
    A: { rows: rows.length, columns: variables.length, triplets },
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    colLower: variables.map(({ lower }) => lower),
    colUpper: variables.map(({ upper }) => upper),
    integer: variables.map(({ isInteger }) => isInteger === true),
  });
}
