import type { Problem, Sense } from "@mehrotra/core";
import { changedBounds, domainOf } from "../domain.js";
import type { Variable } from "../model.js";
import { describe, ModelError, type Path } from "../model-error.js";
import type { IndexedSolution } from "../name-solution.js";
import { fieldsOf, finiteNumber, optionalText } from "../shapes.js";
import { Fault, scalarOf } from "./arithmetic.js";
import { createFamily } from "./family.js";
import { isIterable, plainLabel } from "./keys.js";
import { Condition, Goal, ownPart, type Parts } from "./parts.js";
import { compileOne, drive, solveInOrder } from "./priorities.js";
import { asTerm } from "./sums.js";
import { Comparison, Term, Unknown } from "./terms.js";
import type { AlgebraicModel, Answer, Family, Run } from "./types.js";

/** An empty model, to be written as algebra. */
export function model(name?: string): AlgebraicModel {
  return new Algebra(optionalText(name, "name")) as AlgebraicModel;
}

class Algebra {
  private readonly parts: Parts;
  /** Each variable's bounds as they were given, by id. */
  private readonly declared: Variable[] = [];
  /** How often each name was asked for. */
  private readonly uses = { variables: new Map<string, number>(), constraints: new Map<string, number>() };

  constructor(name: string | undefined) {
    this.parts = { owner: Symbol(), name, variables: [], domains: [], constraints: [], goals: new Map() };
  }

  variable(name: string, bounds: Variable = {}): Unknown {
    const label = this.claim("variables", name);
    return this.addVariable(label, [], this.checked(bounds, label));
  }

  variables(name: string, ...sets: unknown[]): Family<unknown[], Unknown> {
    const label = this.claim("variables", name);
    const last = sets.at(-1);
    const bounds = typeof last === "number" || isIterable(last) ? {} : sets.pop();
    const shared = typeof bounds === "function" ? undefined : this.checked(sets.length > 0 ? bounds : {}, label);
    return this.whollyOrNot(() =>
      createFamily("variables", label, sets, (member, keys) =>
        this.addVariable(member, keys, shared ?? this.checked((bounds as Rule)(...keys), member)),
      ),
    );
  }

  constraint(name: string, comparison: unknown): Condition {
    return this.addConstraint(this.claim("constraints", name), [], comparison);
  }

  constraints(name: string, ...sets: unknown[]): Family<unknown[], Condition> {
    const label = this.claim("constraints", name);
    const rule = sets.pop();
    if (typeof rule !== "function") {
      throw new ModelError(["constraints", label], "takes lists of keys and then a function. For one, use constraint.");
    }
    return this.whollyOrNot(() =>
      createFamily("constraints", label, sets, (member, keys) => {
        const comparison = at(["constraints", member], () => rule(...keys));
        return comparison === false ? undefined : this.addConstraint(member, keys, comparison);
      }),
    );
  }

  minimize(objective: unknown, options: unknown = {}): Goal {
    return this.aim("minimize", objective, options);
  }

  maximize(objective: unknown, options: unknown = {}): Goal {
    return this.aim("maximize", objective, options);
  }

  update(given: unknown, change: unknown): void {
    const part = this.present(given, "update");
    if (part instanceof Condition) {
      part.comparison = comparisonOf(change, part.name);
      return;
    }
    const bounds = changedBounds(this.declared[part.id], change, ["variables", part.name]);
    [this.declared[part.id], this.parts.domains[part.id]] = this.checked(bounds, part.name);
  }

  setCoefficient(where: unknown, variable: unknown, coefficient: unknown): void {
    const path = ["setCoefficient"];
    const target = where instanceof Goal ? this.current(where, path) : this.present(where, path[0]);
    const unknown = this.present(variable, path[0]);
    if (target instanceof Unknown || unknown instanceof Condition) {
      throw new ModelError(path, "takes a constraint or an objective, then a variable, then a number");
    }
    target.setCoefficient(unknown, finiteNumber(coefficient, path, unknown.name));
  }

  remove(given: unknown): void {
    const { owner, variables, constraints, goals } = this.parts;
    if (given instanceof Goal) {
      goals.delete(this.current(given, ["remove"]).priority);
      return;
    }
    const parts = Array.from(isIterable(given) ? given : [given], (part) => ownPart(part, owner, ["remove"]));
    for (const part of parts) (part instanceof Unknown ? variables : constraints)[part.id] = undefined;
  }

  toProblem(): Problem {
    return compileOne(this.parts);
  }

  solveWith(run: Run<IndexedSolution | Promise<IndexedSolution>>): Answer | Promise<Answer> {
    return drive(solveInOrder(this.parts), run);
  }

  /** A repeated name gets a suffix, so that a loop can add one cut after another. */
  private claim(kind: "variables" | "constraints", name: unknown): string {
    if (typeof name !== "string") throw new ModelError([kind], `expected a name first, but found ${describe(name)}`);
    const [uses, base] = [this.uses[kind], plainLabel(name)];
    let count = (uses.get(base) ?? 0) + 1;
    while (count > 1 && uses.has(`${base}_${count}`)) count++;
    const label = count === 1 ? base : `${base}_${count}`;
    uses.set(label, 1).set(base, count);
    return label;
  }

  private checked(bounds: unknown, name: string): Checked {
    const domain = domainOf(bounds, ["variables", name]);
    return [{ ...(bounds as Variable) }, domain];
  }

  private addVariable(name: string, keys: readonly unknown[], [bounds, domain]: Checked): Unknown {
    const { owner, variables, domains } = this.parts;
    const variable = new Unknown(name, keys, owner, variables.length);
    variables.push(variable);
    domains.push(domain);
    this.declared.push(bounds);
    return variable;
  }

  private addConstraint(name: string, keys: readonly unknown[], comparison: unknown): Condition {
    const { owner, constraints } = this.parts;
    const constraint = new Condition(name, keys, owner, constraints.length, comparisonOf(comparison, name));
    constraints.push(constraint);
    return constraint;
  }

  /** A rule that throws leaves none of its family behind. */
  private whollyOrNot<Result>(add: () => Result): Result {
    const lists: unknown[][] = [this.parts.variables, this.parts.constraints];
    const lengths = lists.map((list) => list.length);
    try {
      return add();
    } catch (error) {
      for (const [k, list] of lists.entries()) list.fill(undefined, lengths[k]);
      throw error;
    }
  }

  private aim(sense: Sense, objective: unknown, options: unknown): Goal {
    const body = at([sense], () => asTerm(scalarOf(objective)));
    const fields = fieldsOf(options, [sense], ["priority", "slack", "relativeSlack"], () => undefined);
    const [slack, relativeSlack] = ["slack", "relativeSlack"].map((key) => {
      const value = finiteNumber(fields[key] ?? 0, [sense], key);
      if (value < 0) throw new ModelError([sense, key], `must be 0 or more, but is ${value}`);
      return value;
    });
    const goal = new Goal(body, sense, finiteNumber(fields.priority ?? 1, [sense], "priority"), slack, relativeSlack);
    this.parts.goals.set(goal.priority, goal);
    return goal;
  }

  private present(given: unknown, method: string): Unknown | Condition {
    const { owner, variables, constraints } = this.parts;
    const part = ownPart(given, owner, [method]);
    if ((part instanceof Unknown ? variables : constraints)[part.id]) return part;
    throw new ModelError([method], `${describe(part.name)} was removed`);
  }

  private current(goal: Goal, path: Path): Goal {
    if (this.parts.goals.get(goal.priority) === goal) return goal;
    throw new ModelError(path, "this objective was replaced or removed, or belongs to another model");
  }
}

type Rule = (...keys: unknown[]) => unknown;
type Checked = [Variable, ReturnType<typeof domainOf>];

function comparisonOf(given: unknown, name: string): Comparison {
  if (given instanceof Comparison) return given;
  const found = given instanceof Term ? `${describe(String(given))}, which has no =, <= or >=` : describe(given);
  throw new ModelError(["constraints", name], `expected a comparison from math\`…\`, but found ${found}`);
}

/** Puts the place before a mistake that is made on the way. */
function at<Result>(path: Path, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof ModelError || error instanceof Fault ? new ModelError(path, error.message) : error;
  }
}
