import type { Problem } from "mehrotra";
import { forEachEntry, MOST_DENSE_ENTRIES, type Solver, TOO_LARGE, timed } from "./solver.js";

/** The model that yalps and javascript-lp-solver share, in which every variable is non-negative. */
interface TableauModel {
  readonly constraints: Record<string, { min?: number; max?: number; equal?: number }>;
  readonly variables: Record<string, Record<string, number>>;
  readonly integers: string[];
  restore(value: (name: string) => number | undefined): Float64Array;
}

export async function openYalps(): Promise<Solver> {
  const { solve } = await import("yalps");
  return (problem) => {
    if (isTooLarge(problem)) return TOO_LARGE;
    const { constraints, variables, integers, restore } = tableauModel(problem);
    const model = { direction: "minimize", objective: "cost", constraints, variables, integers } as const;
    const [solution, milliseconds] = timed(() => solve(model, { maxPivots: Infinity, maxIterations: Infinity }));
    const values = new Map(solution.variables);
    return { status: solution.status, milliseconds, x: restore((name) => values.get(name)) };
  };
}

export async function openJavascriptLpSolver(): Promise<Solver> {
  const { Model } = (await import("javascript-lp-solver")).default;
  return (problem) => {
    if (isTooLarge(problem)) return TOO_LARGE;
    const { constraints, variables, restore } = tableauModel(problem);
    const model = new Model().loadJson({ optimize: "cost", opType: "min", constraints, variables });
    const [solution, milliseconds] = timed(() => model.solve());
    if (!solution.feasible) return { status: "infeasible", milliseconds };
    if (!solution.bounded) return { status: "unbounded", milliseconds };
    const values = solution.generateSolutionSet();
    return { status: "optimal", milliseconds, x: restore((name) => values[name]) };
  };
}

function isTooLarge({ A }: Problem): boolean {
  return A.rows * A.columns > MOST_DENSE_ENTRIES;
}

/** Writes each column as its lower bound + up, its upper bound - down, or, where it is free, up - down. */
function tableauModel({ A, cost, colLower, colUpper, rowLower, rowUpper, integer }: Problem): TableauModel {
  const constraints: TableauModel["constraints"] = {};
  const variables: TableauModel["variables"] = {};
  const origin = colLower.map((lower, j) => [lower, colUpper[j]].find(Number.isFinite) ?? 0);
  const parts = Array.from(colLower, (lower, j) => {
    const [up, down] = [1, -1].map((sign) => ({ name: `x${j}_${sign}`, sign }));
    if (lower > -Infinity) return [up];
    return colUpper[j] < Infinity ? [down] : [up, down];
  });
  parts.forEach((ofColumn, j) => {
    for (const { name, sign } of ofColumn) variables[name] = { cost: sign * cost[j] };
    const width = colUpper[j] - colLower[j];
    if (width === Infinity) return;
    constraints[`u${j}`] = { max: width };
    variables[ofColumn[0].name][`u${j}`] = 1;
  });

  const atOrigin = new Float64Array(A.rows);
  forEachEntry(A, (i, j, value) => {
    atOrigin[i] += value * origin[j];
    for (const { name, sign } of parts[j]) variables[name][`r${i}`] = sign * value;
  });
  atOrigin.forEach((shift, i) => {
    const [min, max] = [rowLower[i] - shift, rowUpper[i] - shift];
    constraints[`r${i}`] =
      min === max ? { equal: min } : { ...(min > -Infinity && { min }), ...(max < Infinity && { max }) };
  });
  return {
    constraints,
    variables,
    integers: parts.flatMap((ofColumn, j) => (integer?.[j] ? ofColumn.map(({ name }) => name) : [])),
    restore: (value) =>
      origin.map((at, j) => parts[j].reduce((x, { name, sign }) => x + sign * (value(name) ?? 0), at)),
  };
}
