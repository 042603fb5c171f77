import { requireObject } from "../input.js";
import { Model } from "./model.js";
import { MultiObjective } from "./multi-objective.js";
import { toResult } from "./result.js";
import type { FullSolution, ModelDefinition, MultiObjectiveResult, ObjectiveDirection, Solution } from "./types.js";

export let lastSolvedModel: Model | null = null;

/** `precision` is what the answer is rounded to, 1e-8 by default. The model is validated with or without `validate`. */
export function Solve(
  model: ModelDefinition | Model,
  precision: number | undefined,
  full: true,
  validate?: boolean,
): FullSolution;
export function Solve(model: ModelDefinition & { optimize: Record<string, ObjectiveDirection> }): MultiObjectiveResult;
export function Solve<Variable extends string = never>(
  model: ModelDefinition | Model,
  precision?: number,
  full?: boolean,
  validate?: boolean,
): Solution<Variable>;
export function Solve(input: ModelDefinition | Model, precision?: number, full?: boolean): unknown {
  if (!(input instanceof Model)) {
    const { optimize } = requireObject(input, "The model");
    if (typeof optimize === "object" && Object.keys(optimize ?? {}).length > 1) return MultiObjective(input);
  }
  const model = input instanceof Model ? input : new Model(precision).loadJson(input);
  const solution = model.solve();
  lastSolvedModel = model;
  return full ? solution : toResult(solution);
}
