import type { Problem } from "@mehrotra/core";
import { compileModel } from "./compile-model.js";
import { changedBounds } from "./domain.js";
import type { Constraint, Model, ModelCone, Named, SomeNamed, Terms, Variable } from "./model.js";
import { describe, ModelError, type Path } from "./model-error.js";
import { nearest } from "./nearest.js";
import { entriesOf, type Fields, fieldsOf, finiteNumber } from "./shapes.js";
import { toModel } from "./to-model.js";
import { declarations } from "./variables.js";

/** New numbers for what a model already has. Whatever is left out stays, and a coefficient of 0 takes its term away. */
export interface ModelUpdate<V extends string = string, C extends string = string>
  extends Pick<Model<V, C>, "minimize" | "maximize" | "quadratic" | "constant"> {
  readonly variables?: SomeNamed<V, Variable>;
  readonly constraints?: SomeNamed<C, Partial<Constraint<V>>>;
}

/** The new variables `V` and constraints `C`, for a model that has the variables `Old`. */
export interface ModelAddition<Old extends string = string, V extends string = string, C extends string = string> {
  readonly variables?: Named<V, Variable> | readonly V[];
  readonly constraints?: Named<C, Constraint<NoInfer<Old | V>>>;
}

export interface ModelRemoval<V extends string = string, C extends string = string> {
  /** Their terms go with them. */
  readonly variables?: readonly V[];
  readonly constraints?: readonly C[];
}

type Coefficients = ReadonlyMap<string, number>;
type Products = ReadonlyMap<string, Coefficients>;
type Row = Constraint & { readonly terms: Coefficients; readonly quadratic?: Products };

interface Held extends Model {
  readonly minimize?: Coefficients;
  readonly maximize?: Coefficients;
  readonly quadratic?: Products;
  readonly variables: ReadonlyMap<string, Variable>;
  readonly constraints: ReadonlyMap<string, Row>;
  readonly cones?: Named<string, ModelCone>;
}

const UPDATE_KEYS = ["minimize", "maximize", "quadratic", "constant", "variables", "constraints"];
const ROW_KEYS = ["terms", "quadratic", "min", "max", "equal"];

/** A copy of a plain-data model that can be changed by name. A change that is not valid changes nothing. */
export class ChangingModel {
  /** As the model now stands. */
  problem: Problem;
  private model: Held;

  constructor(model: Model) {
    this.problem = compileModel(model);
    this.model = heldCopy(model, this.problem);
  }

  update(changes: ModelUpdate): void {
    const fields = fieldsOf(changes, [], UPDATE_KEYS, () => undefined);
    const { model, problem } = this;
    const other = problem.sense === "minimize" ? "maximize" : "minimize";
    if (fields[other] !== undefined) throw new ModelError([other], `the model has "${problem.sense}"`);
    this.commit({
      ...model,
      [problem.sense]: changedTerms(model[problem.sense], fields[problem.sense], [problem.sense]),
      quadratic: changedProducts(model.quadratic, fields.quadratic, ["quadratic"]),
      constant: (fields.constant as number | undefined) ?? model.constant,
      variables: changedEach(model.variables, fields.variables, "variables", changedBounds),
      constraints: changedEach(model.constraints, fields.constraints, "constraints", changedRow),
    });
  }

  add(addition: ModelAddition): void {
    const { variables = [], constraints = [] } = fieldsOf(addition, [], ["variables", "constraints"], adviseOnAddition);
    const whole = {
      ...this.model,
      variables: [...this.model.variables, ...declarations(variables)],
      constraints: [...this.model.constraints, ...entriesOf(constraints, ["constraints"])],
    } as Model;
    this.problem = compileModel(whole);
    this.model = heldCopy(whole, this.problem);
  }

  remove(removal: ModelRemoval): void {
    const fields = fieldsOf(removal, [], ["variables", "constraints"], () => undefined);
    const { model, problem } = this;
    const [variables, rows] = (["variables", "constraints"] as const).map((kind) => {
      const { [kind]: names = [] } = fields;
      if (!Array.isArray(names)) throw new ModelError([kind], `expected a list of names, but found ${describe(names)}`);
      for (const name of names) existing<unknown>(model[kind], name, kind);
      return new Set<string>(names);
    });
    const terms = (old: Coefficients): Coefficients => without(old, variables, (value) => value);
    const products = (old?: Products): Products | undefined => old && without(old, variables, terms);
    this.commit({
      ...model,
      [problem.sense]: terms(model[problem.sense] ?? new Map()),
      quadratic: products(model.quadratic),
      variables: without(model.variables, variables, (variable) => variable),
      constraints: without(model.constraints, rows, (row) => ({
        ...row,
        terms: terms(row.terms),
        quadratic: products(row.quadratic),
      })),
    });
  }

  private commit(model: Held): void {
    this.problem = compileModel(model as Model);
    this.model = model;
  }
}

/** Read back from the matrices, where repeats are summed. Variables stay as they were declared, `binary` included. */
function heldCopy(given: Model, problem: Problem): Held {
  const { version: _, ...model } = toModel(problem);
  const rows = Array.from(entriesOf(model.constraints, []), ([name, row]): [string, Row] => [
    name,
    changedRow({ terms: new Map() }, row, []),
  ]);
  return {
    ...(model as Held),
    [problem.sense]: changedTerms(undefined, model[problem.sense], []),
    quadratic: changedProducts(undefined, model.quadratic, []),
    variables: new Map(
      Array.from(declarations(given.variables), ([name, bounds]) => [name, { ...(bounds as Variable) }]),
    ),
    constraints: new Map(rows),
  };
}

function adviseOnAddition(key: string): string | undefined {
  return UPDATE_KEYS.includes(key) ? "Add the variable, and then give its cost with update." : undefined;
}

function existing<Value>(all: ReadonlyMap<string, Value>, name: unknown, kind: string): Value {
  const value = all.get(name as string);
  if (value !== undefined) return value;
  const near = nearest(String(name), all.keys());
  const advice = near === undefined ? "New ones come through add." : `Did you mean ${describe(near)}?`;
  throw new ModelError([kind, String(name)], `the model has none of this name. ${advice}`);
}

function changedEach<Value>(
  old: ReadonlyMap<string, Value>,
  changes: unknown,
  kind: string,
  change: (old: Value, given: unknown, path: Path) => Value,
): ReadonlyMap<string, Value> {
  if (changes === undefined) return old;
  const all = new Map(old);
  for (const [name, given] of entriesOf(changes, [kind]))
    all.set(name, change(existing(all, name, kind), given, [kind, name]));
  return all;
}

function changedRow(old: Row, change: unknown, path: Path): Row {
  const bounds = changedBounds(old, change, path, ROW_KEYS);
  const { terms, quadratic } = change as Fields;
  return {
    ...bounds,
    terms: changedTerms(old.terms, terms, [...path, "terms"]),
    quadratic: changedProducts(old.quadratic, quadratic, [...path, "quadratic"]),
  };
}

/** As in a model, a name that is repeated among pairs is summed. */
function changedTerms(old: Coefficients = new Map(), changes: unknown, path: Path): Coefficients {
  if (changes === undefined) return old;
  const given = new Map<string, number>();
  for (const [name, value] of entriesOf(changes as Terms, path))
    given.set(name, (given.get(name) ?? 0) + finiteNumber(value, path, name));
  return new Map([...old, ...given]);
}

/** xy and yx are one product: what is given for either replaces what was there for both. */
function changedProducts(old: Products | undefined, changes: unknown, path: Path): Products | undefined {
  if (changes === undefined) return old;
  const given = new Map<string, Coefficients>();
  for (const [name, terms] of entriesOf(changes, path))
    given.set(name, changedTerms(given.get(name), terms, [...path, name]));
  const all = new Map(Array.from(old ?? [], ([name, terms]) => [name, new Map(terms)]));
  for (const [name, terms] of given) for (const other of terms.keys()) all.get(other)?.delete(name);
  for (const [name, terms] of given) all.set(name, new Map([...(all.get(name) ?? []), ...terms]));
  return all;
}

function without<Value>(
  old: ReadonlyMap<string, Value>,
  names: ReadonlySet<string>,
  keep: (value: Value) => Value,
): Map<string, Value> {
  return new Map([...old].flatMap(([name, value]) => (names.has(name) ? [] : [[name, keep(value)] as const])));
}
