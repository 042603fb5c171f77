import { refuse, requireObject } from "../input.js";
import { DEFAULT_PRECISION, roundTo } from "../linear/solve-linear.js";
import { weightsOf } from "./load-json.js";
import { Model } from "./model.js";
import { toResult } from "./result.js";
import type { ModelDefinition, MultiObjectiveResult } from "./types.js";

/** Optima whose objectives all agree to this are one vertex. */
const SAME_VERTEX = 1e-3;

/** Optimises each objective alone, then finds the point with the largest sum at which each has its mean. */
export function MultiObjective(definition: ModelDefinition): MultiObjectiveResult {
  const { optimize } = requireObject(definition, "The model");
  const goals = typeof optimize === "object" ? Object.entries(optimize ?? {}) : [];
  if (goals.length === 0) refuse("optimize", "an object with at least one objective", optimize);
  const weights = goals.map(([name]) => weightsOf(definition, name));

  const optima = new Map<string, { point: Record<string, number | boolean>; totals: number[] }>();
  for (const goal of goals) {
    const model = new Model().loadJson({ ...definition, optimize: Object.fromEntries([goal]) });
    const { feasible: _feasible, result: _result, bounded: _bounded, ...point } = toResult(model.solve());
    // Means of rounded values could lie just outside the feasible set.
    const totals = weights.map((weight) =>
      model.variables.reduce((sum, { id }, j) => sum + (weight.get(id) ?? 0) * (model.exactValues?.[j] ?? 0), 0),
    );
    const named = Object.fromEntries(goals.map(([name], k) => [name, roundTo(totals[k], DEFAULT_PRECISION)]));
    const key = totals.map((total) => roundTo(total, SAME_VERTEX)).join();
    if (!optima.has(key)) optima.set(key, { point: { ...named, ...(point as Record<string, number>) }, totals });
  }

  const middle = new Model().loadJson({ ...definition, optimize: undefined, opType: "max" });
  const own = middle.variables.filter(({ priority }) => priority === 0);
  for (const variable of own) middle.setCost(1, variable);
  weights.forEach((weight, k) => {
    const row = middle.equal([...optima.values()].reduce((sum, { totals }) => sum + totals[k], 0) / optima.size);
    for (const variable of own) row.addTerm(weight.get(variable.id) ?? 0, variable);
  });
  return { midpoint: toResult(middle.solve()), ...spread([...optima.values()].map(({ point }) => point)) };
}

/** Gives every vertex every name that any has, and each name its range. */
function spread(points: readonly Record<string, number | boolean>[]): Omit<MultiObjectiveResult, "midpoint"> {
  const names = [...new Set(points.flatMap((point) => Object.keys(point).filter((name) => point[name] !== true)))];
  const zeros = Object.fromEntries(names.map((name) => [name, 0]));
  const vertices = points.map((point) => ({ ...zeros, ...point }));
  const ranges = names.map((name) => {
    const values = vertices.map((vertex) => Number(vertex[name]));
    return [name, { min: Math.min(...values), max: Math.max(...values) }];
  });
  return { vertices, ranges: Object.fromEntries(ranges) };
}
