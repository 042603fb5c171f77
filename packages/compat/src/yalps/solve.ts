import { amount, requireKnownOptions } from "../input.js";
import { DEFAULT_PRECISION, hasPoint, roundTo, solveLinear } from "../linear/solve-linear.js";
import { readModel } from "./read-model.js";
import type { Model, Options, Solution } from "./types.js";

const DEFAULTS: Required<Options> = {
  precision: DEFAULT_PRECISION,
  checkCycles: false,
  maxPivots: 8192,
  tolerance: 0,
  timeout: Infinity,
  maxIterations: 32768,
  includeZeroVariables: false,
};

/** The solver's own limit, which a larger `maxPivots` need not raise. */
const MOST_ITERATIONS = 500;

/** A copy: changing it changes no solve. */
export const defaultOptions: Required<Options> = { ...DEFAULTS };

export function solve<V = string, C = string>(model: Model<V, C>, options?: Options): Solution<V> {
  requireKnownOptions(options ?? {}, Object.keys(DEFAULTS));
  const setting = (name: keyof Options): number => amount(options?.[name] ?? DEFAULTS[name], name);
  const precision = setting("precision");
  const { problem, keys } = readModel(model);
  const solution = solveLinear(problem, {
    precision,
    tolerance: setting("tolerance"),
    milliseconds: setting("timeout"),
    maxNodes: Math.ceil(setting("maxIterations")),
    maxIterations: Math.min(Math.ceil(setting("maxPivots")), MOST_ITERATIONS),
  });

  const { status, x, objective, certificate, nodes } = solution;
  if (hasPoint(solution)) {
    const variables = keys.map((key, j): [V, number] => [key, x[j] > precision ? roundTo(x[j], precision) : 0]);
    return {
      status: status === "optimal" ? "optimal" : "timedout",
      result: roundTo(objective, precision),
      variables: options?.includeZeroVariables ? variables : variables.filter(([, value]) => value !== 0),
    };
  }
  if (status === "unbounded") {
    const fastest = certificate?.indexOf(certificate.reduce((a, b) => Math.max(a, b)));
    const result = problem.sense === "maximize" ? Infinity : -Infinity;
    return { status, result, variables: fastest === undefined ? [] : [[keys[fastest], Infinity]] };
  }
  const ranOut = nodes !== undefined && (status === "time-limit" || status === "iteration-limit");
  return {
    status: status === "infeasible" ? status : ranOut ? "timedout" : "cycled",
    result: Number.NaN,
    variables: [],
  };
}
