import { describe, ModelError } from "../model-error.js";
import { Builder, Products, Row } from "./builder.js";
import { findSaddle, isNonNegative, misplaced, notConvex, type Place, type Pressure, pressureOf } from "./convexity.js";
import { type Condition, ownPart, type Parts } from "./parts.js";
import { flatten } from "./sums.js";
import { Call, type Comparison, Product, QuadraticForm, type Scalar, type Term, Unknown } from "./terms.js";

/** Turns a model's parts into rows and columns. The user's own come first, in order, and the helpers after them. */
export class Compiler {
  readonly builder = new Builder();
  readonly owner: symbol;
  /** By column and by row. */
  readonly variables: Unknown[] = [];
  readonly constraints: Condition[] = [];
  readonly comparisons: Comparison[] = [];
  /** By id, with -1 for what was removed. */
  readonly columnOf: Int32Array;
  readonly rowOf: Int32Array;
  /** The helper columns that add up to each call. */
  private readonly calls = new Map<Call, readonly number[]>();
  /** Helpers' rows wait here, so that no depth of nesting overflows the stack. */
  private readonly waiting: (() => void)[] = [];

  constructor({ owner, variables, domains, constraints }: Parts) {
    this.owner = owner;
    this.columnOf = new Int32Array(variables.length).fill(-1);
    this.rowOf = new Int32Array(constraints.length).fill(-1);
    for (const variable of variables) {
      if (!variable) continue;
      this.columnOf[variable.id] = this.builder.addColumn(variable.name, domains[variable.id]);
      this.variables.push(variable);
    }
    for (const constraint of constraints) if (constraint) this.addConstraint(constraint);
  }

  /** Also adds the rows of all helpers so far. */
  objective(body: Term, pressure: Pressure, place: Place): Row {
    const row = this.lower(body, pressure, place);
    for (const define of this.waiting) define();
    this.waiting.length = 0;
    return row;
  }

  private addConstraint(constraint: Condition): void {
    const { name, id, comparison } = constraint;
    const { body, lower, upper } = comparison;
    const place = { path: ["constraints", name], name, helpers: 0 };
    const row = this.lower(body, pressureOf(lower, upper), place);
    const index = this.builder.addRow(name, row, lower, upper);
    if (!(this.builder.rowLower[index] < Infinity && this.builder.rowUpper[index] > -Infinity)) {
      throw new ModelError(place.path, `${describe(String(comparison))} has a bound that no number can meet`);
    }
    this.rowOf[id] = index;
    this.constraints.push(constraint);
    this.comparisons.push(comparison);
  }

  private lower(item: Scalar, pressure: Pressure, place: Place, within?: Term): Row {
    const { terms, weights, constant } = flatten(item);
    const row = new Row();
    row.constant = constant;
    let curved: Map<Term, number> | undefined;
    for (let k = 0; k < terms.length; k++) {
      const [term, weight] = [terms[k], weights[k]];
      if (!Number.isFinite(weight)) {
        throw new ModelError(place.path, `${describe(String(term))} has the coefficient ${weight}`);
      }
      if (term instanceof Unknown) {
        const column = this.column(term, place);
        if (column >= 0) row.add(column, weight);
      } else {
        curved ??= new Map();
        curved.set(term, (curved.get(term) ?? 0) + weight);
      }
    }
    if (curved)
      this.addCurved(
        [...curved].filter(([, weight]) => weight !== 0),
        row,
        pressure,
        place,
        within,
      );
    return row;
  }

  private column(variable: Unknown, { path }: Place): number {
    if (variable.owner !== this.owner) ownPart(variable, this.owner, path);
    return this.columnOf[variable.id];
  }

  /**
   * A square of several variables gets a helper, which keeps Q sparse and spares it the squared condition number. But
   * beside other products only the whole may be convex, and then all are multiplied out.
   */
  private addCurved(curved: [Term, number][], row: Row, pressure: Pressure, place: Place, within?: Term): void {
    const isOdd = ([term, weight]: [Term, number]): boolean =>
      term instanceof Product && (term.left !== term.right || weight * pressure <= 0);
    const odd = curved.find(isOdd);
    const products = new Products();
    for (const [term, weight] of curved) {
      if (term instanceof Call) {
        const isConvex = term.name !== "min";
        if ((isConvex ? weight : -weight) * pressure <= 0) throw misplaced(place, term, isConvex, pressure, within);
        for (const column of this.helpersOf(term, place)) row.add(column, weight);
      } else if (term instanceof QuadraticForm) {
        const { columns, colStart, rowIndex, values } = term.matrix;
        const items = term.items.map((item) => this.factor(item, term, place, !odd));
        for (let j = 0; j < columns; j++) {
          for (let k = colStart[j]; k < colStart[j + 1]; k++)
            products.expand(items[rowIndex[k]], items[j], weight * values[k], row);
        }
      } else if (term instanceof Product) {
        const isRising = !isOdd([term, weight]) && this.isCurvedAboveZero(term.left, place);
        const left = isRising ? alone(this.standIn(term.left, term, place)) : this.factor(term.left, term, place, !odd);
        products.expand(
          left,
          term.left === term.right ? left : this.factor(term.right, term, place, false),
          weight,
          row,
        );
      }
    }
    row.products = products.merged();
    const k = row.products && findSaddle(row.products, pressure);
    if (!row.products || k === undefined) return;
    const { first, second, values } = row.products;
    const [a, b] = [first[k], second[k]].map((j) => this.builder.colNames[j]);
    const blamed = odd?.[0] ?? curved.find(([term]) => term instanceof QuadraticForm)?.[0] ?? `${a}^2`;
    if (a !== b) throw notConvex(place, `${a} * ${b}`, "is neither convex nor concave without a square of each factor");
    const weight = curved.find(([term]) => term === blamed)?.[1] ?? 1;
    throw misplaced(place, blamed, values[k] * weight > 0, pressure, within);
  }

  /** A linear factor of a product. */
  private factor(item: Scalar, within: Term, place: Place, mayStandIn: boolean): Row {
    const { terms } = flatten(item);
    const inner = terms.find((term) => !(term instanceof Unknown));
    if (inner) {
      const reason = `has the factor ${describe(String(inner))}, which is not linear, so it is not known to be convex`;
      throw notConvex(place, within, reason);
    }
    return mayStandIn && terms.length > 1 ? alone(this.standIn(item, within, place)) : this.lower(item, 0, place);
  }

  /** A column that equals the item, or that lies above it where the item is convex and a square or norm rises with it. */
  private standIn(item: Scalar, within: Term, place: Place): number {
    const column = this.helper(place, -Infinity);
    this.define(item, this.isCurvedAboveZero(item, place) ? 1 : 0, [[column, -1]], within, place);
    return column;
  }

  private isCurvedAboveZero(item: Scalar, place: Place): boolean {
    const lowerOf = (variable: Unknown): number => this.builder.domains[this.column(variable, place)]?.lower ?? 0;
    return flatten(item).terms.some((term) => !(term instanceof Unknown)) && isNonNegative(item, lowerOf);
  }

  /** Columns whose sum bounds the call from its curved side, and can meet it. */
  private helpersOf(call: Call, place: Place): readonly number[] {
    const known = this.calls.get(call);
    if (known) return known;
    const { name, items } = call;
    const isSplit = name === "abs";
    const column = this.helper(place, isSplit || name === "norm" ? 0 : -Infinity);
    const helpers = isSplit ? [column, this.helper(place, 0)] : [column];
    this.calls.set(call, helpers);
    if (isSplit) {
      const pressure = this.isCurvedAboveZero(items[0], place) ? 1 : 0;
      this.define(
        items[0],
        pressure,
        [
          [column, -1],
          [helpers[1], 1],
        ],
        call,
        place,
      );
    } else if (name === "norm") {
      const members = Int32Array.from([column, ...items.map((item) => this.standIn(item, call, place))]);
      this.builder.cones.push({ kind: "second-order", members, name: this.builder.colNames[column] });
    } else for (const item of items) this.define(item, name === "max" ? 1 : -1, [[column, -1]], call, place);
    return helpers;
  }

  private helper(place: Place, lower: number): number {
    return this.builder.addColumn(`${place.name}:${++place.helpers}`, { lower, upper: Infinity, integer: false });
  }

  /** The row `item + helpers`, which is at most 0, at least 0 or 0 as it is pressed. */
  private define(item: Scalar, pressure: Pressure, helpers: [number, number][], within: Term, place: Place): void {
    this.waiting.push(() => {
      const row = this.lower(item, pressure, place, within);
      for (const [column, weight] of helpers) row.add(column, weight);
      const [lower, upper] = [pressure > 0 ? -Infinity : 0, pressure < 0 ? Infinity : 0];
      this.builder.addRow(`${place.name}:${++place.helpers}`, row, lower, upper);
    });
  }
}

function alone(column: number): Row {
  const row = new Row();
  row.add(column, 1);
  return row;
}
