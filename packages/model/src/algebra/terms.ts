import type { CscMatrix } from "@mehrotra/core";
import { ModelError } from "../model-error.js";
import type { Expression } from "./types.js";

export type Scalar = Term | number;

/** How much of an expression is printed. */
const DEPTH = 4;
const ITEMS = 6;

abstract class Formula implements Expression {
  get kind(): Expression["kind"] {
    return "expression";
  }

  abstract print(depth: number): string;

  toString(): string {
    return this.print(DEPTH);
  }

  /** JavaScript calls this for `x + y` and `x <= 3`, which would otherwise give text or `false`. */
  valueOf(): never {
    throw new ModelError([], "JavaScript's operators do not work on expressions. Put them inside a math`…` template.");
  }
}

/** A quantity. Terms share their parts, so that building one never copies much. */
export abstract class Term extends Formula {}

export class Unknown extends Term {
  constructor(
    readonly name: string,
    readonly keys: readonly unknown[],
    /** Stands for its model. */
    readonly owner: symbol,
    readonly id: number,
  ) {
    super();
  }

  override get kind(): "variable" {
    return "variable";
  }

  print(): string {
    return this.name;
  }
}

export class Sum extends Term {
  constructor(
    readonly terms: Term[] = [],
    readonly weights: number[] = [],
    public constant = 0,
  ) {
    super();
  }

  print(depth: number): string {
    const parts = this.terms.slice(0, ITEMS).map((term, k) => {
      const size = Math.abs(this.weights[k]);
      return `${this.weights[k] < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} * `}${bracketed(term, depth)}`;
    });
    if (this.terms.length > ITEMS) parts.push("+ …");
    if (this.constant || parts.length === 0) parts.push(`${this.constant < 0 ? "-" : "+"} ${Math.abs(this.constant)}`);
    return parts.join(" ").replace(/^\+ |^(-) /, "$1");
  }
}

/** A square where both factors are the same. */
export class Product extends Term {
  constructor(
    readonly left: Term,
    readonly right: Term,
  ) {
    super();
  }

  print(depth: number): string {
    const { left, right } = this;
    const factor = (term: Term): string =>
      term instanceof Product ? `(${shown(term, depth)})` : bracketed(term, depth);
    return left === right ? `${factor(left)}^2` : `${factor(left)} * ${factor(right)}`;
  }
}

export class Call extends Term {
  constructor(
    readonly name: "abs" | "max" | "min" | "norm",
    readonly items: readonly Scalar[],
  ) {
    super();
  }

  print(depth: number): string {
    return `${this.name}(${listed(this.items, depth)})`;
  }
}

/** x'Mx for the items x. */
export class QuadraticForm extends Term {
  constructor(
    readonly items: readonly Scalar[],
    readonly matrix: CscMatrix,
  ) {
    super();
  }

  print(depth: number): string {
    return `quadForm([${listed(this.items, depth)}], …)`;
  }
}

export class Comparison extends Formula {
  constructor(
    readonly body: Term,
    readonly lower: number,
    readonly upper: number,
  ) {
    super();
  }

  print(depth: number): string {
    const [body, { lower, upper }] = [this.body.print(depth), this];
    if (lower === upper) return `${body} = ${lower}`;
    if (upper === Infinity) return `${body} >= ${lower}`;
    return `${lower > -Infinity ? `${lower} <= ` : ""}${body} <= ${upper}`;
  }
}

function shown(item: Scalar, depth: number): string {
  if (typeof item === "number") return String(item);
  return depth > 0 || item instanceof Unknown ? item.print(depth - 1) : "…";
}

function bracketed(term: Term, depth: number): string {
  return term instanceof Sum ? `(${shown(term, depth)})` : shown(term, depth);
}

function listed(items: readonly Scalar[], depth: number): string {
  const parts = items.slice(0, ITEMS).map((item) => shown(item, depth));
  return `${parts.join(", ")}${items.length > ITEMS ? ", …" : ""}`;
}
