/** Things by name: an object, a Map, or a list of `[name, value]` pairs. */
export type Named<Name extends string, Value> =
  { readonly [Key in Name]: Value } | ReadonlyMap<Name, Value> | Pairs<Name, Value>;

/** Like `Named`, but any name may be left out. */
export type SomeNamed<Name extends string, Value> =
  { readonly [Key in Name]?: Value | Inherited<Key> } | ReadonlyMap<Name, Value> | Pairs<Name, Value>;

/** The second form is what the compiler makes of `list.map((item) => [name, value])`. */
type Pairs<Name, Value> = readonly (readonly [Name, Value])[] | readonly (readonly (Name | Value)[])[];

/** To the compiler, an object that leaves out the name "constructor" still has one. */
type Inherited<Key> = Key extends keyof typeof Object.prototype ? (typeof Object.prototype)[Key] : never;

/** A sum of coefficients times variables. A variable listed twice among pairs is summed. */
export type Terms<V extends string = string> = SomeNamed<V, number>;

/** `null` lifts a bound, as an infinite one does: it is what `JSON.stringify` makes of infinity. */
export interface Bounds {
  readonly min?: number | null;
  readonly max?: number | null;
  /** In place of `min` and `max`. */
  readonly equal?: number;
}

/** At least 0, with no upper bound, unless it says otherwise. */
export interface Variable extends Bounds {
  readonly integer?: boolean;
  /** An integer that is 0 or 1. Tighter bounds still hold. */
  readonly binary?: boolean;
}

/** Needs `min`, `max`, both, or `equal`. */
export interface Constraint<V extends string = string> extends Bounds {
  readonly terms: Terms<V>;
  /** Products added to the terms as they are written: `{ x: { x: 3, y: 2 } }` is 3x² + 2xy. */
  readonly quadratic?: SomeNamed<V, Terms<V>>;
}

/** With members t, x, y, "second-order" is t ≥ ‖x, y‖. With u, v, x, y, "rotated" is 2uv ≥ ‖x, y‖², and u, v ≥ 0. */
export interface ModelCone<V extends string = string> {
  readonly kind: "second-order" | "rotated";
  readonly members: readonly V[];
}

/** A problem by name. Plain data: without Maps, it is also its own JSON form. */
export interface Model<V extends string = string, C extends string = string> {
  /** Of the JSON form. It is 2 where there are cones or quadratic constraints, and otherwise 1. */
  readonly version?: number;
  readonly name?: string;
  /** The linear terms of the objective. Give this or `maximize`; with neither, any feasible point is optimal. */
  readonly minimize?: Terms<NoInfer<V>>;
  readonly maximize?: Terms<NoInfer<V>>;
  /** Products added to the objective as they are written: `{ x: { x: 3, y: 2 } }` is 3x² + 2xy. */
  readonly quadratic?: SomeNamed<NoInfer<V>, Terms<NoInfer<V>>>;
  /** Added to the objective. */
  readonly constant?: number;
  /** The objective's label in MPS and LP files. */
  readonly objectiveName?: string;
  /** Each variable with its bounds, or the names alone. */
  readonly variables: Named<V, Variable> | readonly V[];
  readonly constraints?: Named<C, Constraint<NoInfer<V>>>;
  readonly cones?: Named<string, ModelCone<NoInfer<V>>>;
}

/** Returns its argument. For a model kept in a variable, it has the compiler check the names where they stand. */
export function defineModel<V extends string, C extends string = never>(model: Model<V, C>): Model<V, C> {
  return model;
}

/** Tells a model from a `Problem`. `compileModel` finds out whether it is a valid one. */
export function isModel(input: unknown): input is Model {
  if (typeof input !== "object" || input === null || ArrayBuffer.isView(input)) return false;
  return "variables" in input || !("cost" in input || "A" in input);
}
