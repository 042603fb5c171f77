import { finite, limit, refuse, requireKnownOptions, requireObject, show, unsupported } from "../input.js";
import type { Constraint, Variable } from "./parts.js";
import type { ConstraintBound, ModelDefinition } from "./types.js";

/** What loading needs of a `Model`. */
interface Builder {
  isMinimization: boolean;
  tolerance: number;
  timeout?: number;
  usePresolve: boolean;
  between(lower: number, upper: number): Constraint;
  addVariable(cost: number, id: string, isInteger: boolean, isUnrestricted: boolean): Variable;
}

const CHOICES = {
  nodeSelection: ["best-first", "depth-first", "hybrid"],
  branching: ["most-fractional", "pseudocost", "strong"],
};
const OPTIONS =
  "tolerance timeout presolve keep_solutions useMIRCuts exitOnCycles useIncremental nodeSelection branching";

export function loadJson(model: Builder, definition: ModelDefinition): void {
  const { constraints, variables } = requireObject(definition, "The model");
  loadOptions(model, definition);
  const { objective, isMinimization } = objectiveOf(definition);
  model.isMinimization = isMinimization;
  const rowsByName = new Map(
    Object.entries(requireObject(constraints, "constraints")).map(([name, bound]) => [
      name,
      addRows(model, name, bound as ConstraintBound),
    ]),
  );
  const [isInteger, isBinary, isFree] = (["ints", "binaries", "unrestricted"] as const).map((field) =>
    membersOf(definition[field], field),
  );
  const costs = weightsOf(definition, objective);
  for (const [id, coefficients] of Object.entries(variables)) {
    const variable = model.addVariable(costs.get(id) ?? 0, id, isInteger(id) || isBinary(id), isFree(id));
    if (isBinary(id)) variable.upper = 1;
    for (const [name, given] of Object.entries(coefficients)) {
      const rows = rowsByName.get(name);
      if (!rows || given == null) continue;
      const value = finite(given, () => `The coefficient of ${show(id)} in ${show(name)}`);
      for (const row of rows) row.coefficients.set(variable, value);
    }
  }
}

/** Each variable's share in an attribute. A name that is no attribute may be a variable's own. */
export function weightsOf({ variables }: ModelDefinition, name: string | undefined): Map<string, number> {
  const weights = new Map<string, number>();
  for (const [id, coefficients] of Object.entries(requireObject(variables, "variables"))) {
    requireObject(coefficients, `The variable ${show(id)}`);
    if (name === undefined || !Object.hasOwn(coefficients, name)) continue;
    const weight = finite(coefficients[name] ?? 0, () => `The coefficient of ${show(id)} in ${show(name)}`);
    weights.set(id, weight);
  }
  if (weights.size === 0 && name !== undefined && Object.hasOwn(variables, name)) weights.set(name, 1);
  return weights;
}

export function objectiveOf({ optimize, opType }: ModelDefinition): { objective?: string; isMinimization: boolean } {
  const goals = typeof optimize === "object" && optimize ? Object.entries(optimize) : [[optimize, opType] as const];
  if (goals.length > 1) unsupported("More than one objective", "Pass the model to MultiObjective.");
  const [objective, direction] = goals[0] ?? [];
  // The library minimises on every other word, "maximize" among them.
  if (direction !== "max" && !/^min/i.test(direction || "min")) refuse("opType", '"max" or "min"', direction);
  return { objective, isMinimization: direction !== "max" };
}

export function membersOf(flags: ModelDefinition["ints"], field: string): (id: string) => boolean {
  if (!flags) return () => false;
  if (typeof flags !== "object" || (Array.isArray(flags) && typeof flags[0] === "string")) {
    refuse(field, "an object such as { x: 1 }", flags);
  }
  return (id) => Object.hasOwn(flags, id) && Boolean(flags[id]);
}

function loadOptions(model: Builder, { tolerance, timeout, options: given, external }: ModelDefinition): void {
  if (external) unsupported("An external solver", "Remove `external` from the model.");
  const options = requireObject(given ?? {}, "options");
  requireKnownOptions(options, OPTIONS.split(" "));
  if (options.keep_solutions) unsupported("keep_solutions", "Only the best integer point is kept.");
  for (const name of ["nodeSelection", "branching"] as const) {
    const [choice, known] = [options[name], CHOICES[name]];
    if (choice && !known.includes(choice)) refuse(name, `one of ${known.join(", ")}`, choice, "invalid-option");
  }
  // Where both places have one, the library takes the outer tolerance and the inner time-out.
  model.tolerance = tolerance || options.tolerance || 0;
  model.timeout = options.timeout || timeout;
  model.usePresolve = options.presolve ?? true;
}

function addRows(model: Builder, name: string, bound: ConstraintBound): Constraint[] {
  const { min, max, equal, weight, priority } = requireObject(bound, `The constraint ${show(name)}`);
  const place = (): string => `A limit of the constraint ${show(name)}`;
  const lower = equal === undefined ? limit(min, -Infinity, place) : finite(equal, place);
  const upper = equal === undefined ? limit(max, Infinity, place) : lower;
  if (weight === undefined && priority === undefined) return [model.between(lower, upper)];
  // Each side of a soft range has a penalty variable of its own, and the result shows them by number.
  const rows = equal === undefined ? [] : [model.between(lower, upper)];
  if (equal === undefined && min !== undefined) rows.push(model.between(lower, Infinity));
  if (equal === undefined && max !== undefined) rows.push(model.between(-Infinity, upper));
  for (const row of rows) row.relax(weight, priority);
  return rows;
}
