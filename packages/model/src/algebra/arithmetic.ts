import { type CscMatrix, type MatrixInput, MehrotraError, toCsc } from "@mehrotra/core";
import { describe } from "../model-error.js";
import { addTo, asTerm, combine } from "./sums.js";
import { Comparison, Product, type Scalar, Sum, Term, Unknown } from "./terms.js";

/** What a part of a template stands for. */
export type Value = Scalar | Scalar[] | CscMatrix;

/** What is wrong with a value or an operation. Whoever catches it knows the place. */
export class Fault extends Error {}

export function isScalar(value: unknown): value is Scalar {
  return typeof value === "number" || value instanceof Term;
}

export function scalarOf(given: unknown): Scalar {
  if (given instanceof Term || (typeof given === "number" && !Number.isNaN(given))) return given;
  if (given instanceof Comparison) throw new Fault("expected a quantity, but found a comparison");
  const advice = typeof given === "string" ? ". Is a number still text, or does a template lack its math tag?" : "";
  throw new Fault(`expected a number or an expression, but found ${describe(given)}${advice}`);
}

/** Lists and matrices are copied, so that later changes to them leave the expression alone. */
export function valueFrom(given: unknown): Value {
  if (given instanceof Term || given instanceof Comparison || Object(given) !== given) return scalarOf(given);
  const object = given as object;
  const items = Symbol.iterator in object && !("rows" in object) ? [...(object as Iterable<unknown>)] : undefined;
  if (items && !Array.isArray(items[0]) && !ArrayBuffer.isView(items[0])) return items.map(scalarOf);
  if (!items && !("rows" in object)) return scalarOf(given);
  try {
    return toCsc((items ?? given) as MatrixInput, "the matrix");
  } catch (error) {
    throw error instanceof MehrotraError ? new Fault(error.message) : error;
  }
}

/** A matrix with one row or one column is a list too. */
export function listOf(value: Value): Scalar[] {
  if (isScalar(value)) return [value];
  if (Array.isArray(value)) return value;
  const { rows, columns, colStart, rowIndex, values } = value;
  if (rows > 1 && columns > 1) throw new Fault(`expected a list, but found a ${rows} × ${columns} matrix`);
  const list = new Array<number>(rows * columns).fill(0);
  for (let j = 0; j < columns; j++)
    for (let k = colStart[j]; k < colStart[j + 1]; k++) list[rowIndex[k] + j] = values[k];
  return list;
}

export function requireLength(list: readonly Scalar[], length: number): void {
  if (list.length !== length) throw new Fault(`a list of ${list.length} does not match one of ${length}`);
}

/** Lists add item by item, and a quantity is added to each item. */
export function add(parts: readonly Value[], signs: readonly number[]): Value {
  if (parts.every(isScalar)) return combine(parts, signs);
  const lists = parts.map((part) => (isScalar(part) ? part : listOf(part)));
  const [first, ...others] = lists.filter((part) => Array.isArray(part));
  for (const list of others) requireLength(list, first.length);
  const itemsAt = (k: number): Scalar[] => lists.map((part) => (Array.isArray(part) ? part[k] : part));
  return first.map((_, k) => combine(itemsAt(k), signs));
}

export function multiply(left: Value, right: Value): Value {
  if (isScalar(left)) return isScalar(right) ? times(left, right) : listOf(right).map((item) => times(left, item));
  if (isScalar(right)) return multiply(right, left);
  if (Array.isArray(left))
    throw new Fault("a list cannot multiply a list or a matrix. Use dot(a, b) or quadForm(x, M)");
  const { rows, columns, colStart, rowIndex, values } = left;
  const list = listOf(right);
  if (list.length !== columns)
    throw new Fault(`a ${rows} × ${columns} matrix cannot multiply a list of ${list.length}`);
  const sums = Array.from({ length: rows }, () => new Sum());
  for (let j = 0; j < columns; j++) {
    for (let k = colStart[j]; k < colStart[j + 1]; k++) addTo(sums[rowIndex[k]], list[j], values[k]);
  }
  return sums.map(settled);
}

export function times(left: Scalar, right: Scalar): Scalar {
  const [a, b] = [settled(left), settled(right)];
  if (typeof a === "number") return scaled(b, a);
  return typeof b === "number" ? scaled(a, b) : new Product(a, b);
}

function scaled(item: Scalar, weight: number): Scalar {
  if (typeof item === "number") return item * weight;
  return item instanceof Unknown ? new Sum([item], [weight]) : combine([item], [weight]);
}

export function divide(left: Value, right: Value): Value {
  const divisor = isScalar(right) && settled(right);
  if (typeof divisor !== "number") throw new Fault("only a number can divide. Multiply both sides by the divisor");
  if (divisor === 0) throw new Fault("division by zero");
  const share = (item: Scalar): Scalar => (typeof item === "number" ? item / divisor : scaled(item, 1 / divisor));
  return isScalar(left) ? share(left) : listOf(left).map(share);
}

export function power(base: Value, exponent: Value): Value {
  if (!isScalar(base)) throw new Fault("a list has no power. Use sumSquares");
  const [a, b] = [settled(base), isScalar(exponent) && settled(exponent)];
  if (typeof a === "number" && typeof b === "number") return a ** b;
  if (b !== 1 && b !== 2) throw new Fault("an expression can be squared, but has no other power");
  return b === 1 ? a : times(a, a);
}

/** Two sides give `left - right` against 0. Three give the middle between two numbers. */
export function compare(values: readonly Value[], relation: string): Comparison {
  if (!values.every(isScalar)) throw new Fault("lists cannot be compared. Use constraints, with a rule for each key");
  const sides = values.map(settled);
  if (sides.length === 2) {
    const [left, right] = sides;
    const body = asTerm(combine([left, right], [1, -1]));
    return new Comparison(body, relation === "<=" ? -Infinity : 0, relation === ">=" ? Infinity : 0);
  }
  const [lower, body, upper] = relation === "<=" ? sides : sides.reverse();
  if (typeof lower === "number" && typeof upper === "number") return new Comparison(asTerm(body), lower, upper);
  throw new Fault("the ends of a range must be numbers. State two constraints");
}

/** A number where there is no variable. */
export function settled(item: Scalar): Scalar {
  return item instanceof Sum && item.terms.length === 0 ? item.constant : item;
}
