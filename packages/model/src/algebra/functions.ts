import { Fault, isScalar, listOf, requireLength, settled, times, type Value } from "./arithmetic.js";
import { combine } from "./sums.js";
import { Call, QuadraticForm, type Scalar } from "./terms.js";

export interface Definition {
  /** Any number of quantities and lists, if absent. */
  readonly arity?: number;
  apply(values: Value[]): Value;
}

/** What a template may call. */
export const FUNCTIONS: Readonly<Record<string, Definition>> = {
  sum: { apply: (values) => combine(values.flatMap(listOf)) },
  sumSquares: { apply: (values) => combine(values.flatMap(listOf).map((item) => times(item, item))) },
  dot: { arity: 2, apply: ([a, b]) => dot(listOf(a), listOf(b)) },
  quadForm: { arity: 2, apply: ([x, matrix]) => quadForm(listOf(x), matrix) },
  abs: { arity: 1, apply: ([a]) => (isScalar(a) ? call("abs", [a]) : listOf(a).map((item) => call("abs", [item]))) },
  max: { apply: (values) => call("max", values.flatMap(listOf)) },
  min: { apply: (values) => call("min", values.flatMap(listOf)) },
  norm: { apply: (values) => call("norm", values.flatMap(listOf)) },
};

export function callOnNumbers(name: Call["name"], numbers: readonly number[]): number {
  if (name === "max" || name === "min") return numbers.reduce((best, number) => Math[name](best, number));
  return numbers.reduce((length, number) => Math.hypot(length, number), 0);
}

function call(name: Call["name"], given: readonly Scalar[]): Scalar {
  const items = given.map(settled);
  if (items.length === 0 && name !== "norm") throw new Fault(`an empty list has no ${name}`);
  if (items.every((item) => typeof item === "number")) return callOnNumbers(name, items);
  if (items.length > 1) return new Call(name, items);
  return name === "max" || name === "min" ? items[0] : new Call("abs", items);
}

function dot(a: readonly Scalar[], b: readonly Scalar[]): Scalar {
  requireLength(a, b.length);
  return combine(a.map((item, k) => times(item, b[k])));
}

function quadForm(items: readonly Scalar[], matrix: Value): Scalar {
  if (isScalar(matrix) || Array.isArray(matrix)) throw new Fault("quadForm takes a list, and then a matrix");
  if (matrix.rows === items.length && matrix.columns === items.length) return new QuadraticForm(items, matrix);
  throw new Fault(`quadForm has a list of ${items.length}, but a ${matrix.rows} × ${matrix.columns} matrix`);
}
