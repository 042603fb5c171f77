import type { Sense } from "@mehrotra/core";
import type { Domain } from "../domain.js";
import { describe, ModelError, type Path } from "../model-error.js";
import { addTo, flatten } from "./sums.js";
import { Comparison, Sum, type Term, Unknown } from "./terms.js";
import type { ConstraintRef, ObjectiveRef } from "./types.js";

/** A term whose coefficients can be set one by one, at the cost of one pass when it is next read. */
class Editable {
  private edits: Map<Term, number> | undefined;

  constructor(private term: Term) {}

  get body(): Term {
    if (!this.edits) return this.term;
    const { terms, weights, constant } = flatten(this.term);
    const edited = new Sum([...this.edits.keys()], [...this.edits.values()], constant);
    for (const [k, term] of terms.entries()) if (!this.edits.has(term)) addTo(edited, term, weights[k]);
    this.body = edited;
    return edited;
  }

  set body(term: Term) {
    this.term = term;
    this.edits = undefined;
  }

  setCoefficient(variable: Unknown, coefficient: number): void {
    this.edits ??= new Map();
    this.edits.set(variable, coefficient);
  }
}

export class Condition extends Editable implements ConstraintRef {
  readonly kind = "constraint";
  private lower: number;
  private upper: number;

  constructor(
    readonly name: string,
    readonly keys: readonly unknown[],
    readonly owner: symbol,
    readonly id: number,
    { body, lower, upper }: Comparison,
  ) {
    super(body);
    this.lower = lower;
    this.upper = upper;
  }

  get comparison(): Comparison {
    return new Comparison(this.body, this.lower, this.upper);
  }

  set comparison({ body, lower, upper }: Comparison) {
    this.body = body;
    this.lower = lower;
    this.upper = upper;
  }

  override toString(): string {
    return this.name;
  }
}

export class Goal extends Editable implements ObjectiveRef {
  readonly kind = "objective";

  constructor(
    body: Term,
    readonly sense: Sense,
    readonly priority: number,
    readonly slack: number,
    readonly relativeSlack: number,
  ) {
    super(body);
  }
}

/** What a model holds. The lists go by id, and have a gap for each part that was removed. */
export interface Parts {
  readonly owner: symbol;
  readonly name?: string;
  readonly variables: (Unknown | undefined)[];
  readonly domains: Domain[];
  readonly constraints: (Condition | undefined)[];
  /** By priority. */
  readonly goals: Map<number, Goal>;
}

/** A variable or constraint of the model that `owner` stands for. */
export function ownPart(part: unknown, owner: symbol, path: Path): Unknown | Condition {
  if (!(part instanceof Unknown || part instanceof Condition)) {
    const advice = typeof part === "function" ? ". Call a family with its keys" : "";
    throw new ModelError(path, `expected a variable or a constraint, but found ${describe(part)}${advice}`);
  }
  if (part.owner !== owner) throw new ModelError(path, `${describe(part.name)} belongs to another model`);
  return part;
}
