import { finite, refuse, show } from "../input.js";
import type { Priority } from "./types.js";

const PRIORITIES = ["required", "strong", "medium", "weak"];

export function rankOf(priority: Priority): number {
  const rank = typeof priority === "number" ? priority : PRIORITIES.indexOf(priority);
  return rank >= 0 ? rank : refuse("A priority", `a number, 0 or more, or one of ${PRIORITIES.join(", ")}`, priority);
}

export class Variable {
  /** From the last solve. */
  value = 0;
  isInteger?: boolean;
  /** @internal */
  lower = 0;
  /** @internal */
  upper = Infinity;

  constructor(
    public id: string,
    public cost: number,
    public index: number,
    public priority: number,
  ) {}
}

export class Term {
  constructor(
    public variable: Variable,
    public coefficient: number,
  ) {}
}

export class Numeral {
  constructor(public value: number) {}
}

/** Made by a model's `smallerThan`, `greaterThan` or `equal`. */
export class Constraint {
  /** By how much a soft constraint is missed. */
  relaxation: Variable | null = null;
  /** @internal */
  readonly coefficients = new Map<Variable, number>();

  /** @internal */
  constructor(
    /** @internal */
    public lower: number,
    /** @internal */
    public upper: number,
    private readonly addPenalty: (weight: number, rank: number) => Variable,
    readonly isUpperBound: boolean = lower === -Infinity,
    readonly isEquality: boolean = lower === upper,
  ) {}

  get rhs(): number {
    return this.isUpperBound ? this.upper : this.lower;
  }

  get terms(): Term[] {
    return Array.from(this.coefficients, ([variable, coefficient]) => new Term(variable, coefficient));
  }

  addTerm(coefficient: number, variable: Variable): this {
    const earlier = this.coefficients.get(variable) ?? 0;
    this.coefficients.set(variable, earlier + checked(coefficient, variable));
    return this;
  }

  removeTerm({ variable }: Term): this {
    this.coefficients.delete(variable);
    return this;
  }

  setVariableCoefficient(coefficient: number, variable: Variable): this {
    this.coefficients.set(variable, checked(coefficient, variable));
    return this;
  }

  setRightHandSide(rhs: number): this {
    const side = finite(rhs, () => "A right-hand side");
    if (!this.isUpperBound) this.lower = side;
    if (this.isUpperBound || this.isEquality) this.upper = side;
    return this;
  }

  /** Lets the constraint be missed, at `weight` a unit in the objective of that priority. */
  relax(weight = 1, priority: Priority = 1): void {
    const rank = rankOf(priority);
    const price = finite(weight, () => "A weight");
    this.relaxation = rank === 0 ? null : this.addPenalty(price, rank);
  }
}

function checked(coefficient: number, variable: Variable): number {
  if (!(variable instanceof Variable)) refuse("A term's variable", "one that addVariable returned", variable);
  return finite(coefficient, () => `The coefficient of ${show(variable.id)}`);
}
