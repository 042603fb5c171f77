import { MehrotraError } from "../errors.js";
import { requireKnownKeys } from "./known-keys.js";
import { type MatrixInput, show, toCsc } from "./matrix-input.js";
import type { Cone, Problem, QuadraticRow } from "./problem.js";
import { checkSymmetry } from "./validate.js";
import { requireArray, toVector } from "./vector-input.js";

export interface ConeInput extends Omit<Cone, "members"> {
  readonly members: ArrayLike<number>;
}

/** `Σ values[k]·x[first[k]]·x[second[k]]`, in any order. Repeats are summed. */
interface ProductsInput {
  readonly row: number;
  readonly first: ArrayLike<number>;
  readonly second: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** `x'·matrix·x`, not halved. */
interface FormInput {
  readonly row: number;
  /** Whole and symmetric, with a row and a column for each column of the problem. */
  readonly matrix: MatrixInput;
}

export type QuadraticRowInput = ProductsInput | FormInput;

/** Copies in the form that a problem holds. Whatever is empty is left out. */
export function toConeFields(
  cones: readonly ConeInput[] = [],
  quadraticRows: readonly QuadraticRowInput[] = [],
  columns: number,
): Pick<Problem, "cones" | "quadraticRows"> {
  requireArray(cones, "cones", "cones");
  requireArray(quadraticRows, "quadraticRows", "rows");
  const rows = Array.from(quadraticRows, (input, k) => {
    const label = `quadraticRows[${k}]`;
    const isForm = Object(input).matrix !== undefined;
    requireKnownKeys(
      input,
      isForm ? ["row", "matrix"] : ["row", "first", "second", "values"],
      "invalid-problem",
      "field",
    );
    return toQuadraticRow(isForm ? productsOf(input as FormInput, columns, label) : (input as ProductsInput), label);
  }).filter(({ values }) => values.length > 0);
  return {
    ...(cones.length > 0 && { cones: Array.from(cones, toCone) }),
    ...(rows.length > 0 && { quadraticRows: rows }),
  };
}

function toCone(input: ConeInput, k: number): Cone {
  requireKnownKeys(input, ["kind", "members", "name"], "invalid-problem", "field");
  const { kind, name } = input;
  return { kind, members: toColumns(input.members, `cones[${k}].members`), ...(name !== undefined && { name }) };
}

/** Products in any order as a problem holds them: sorted, with repeats summed and zeros dropped. */
export function toQuadraticRow(products: ProductsInput, label = "The row"): QuadraticRow {
  const first = toColumns(products.first, `${label}.first`);
  const second = toColumns(products.second, `${label}.second`);
  const values = toVector(products.values, `${label}.values`);
  if (first.length !== values.length || second.length !== values.length) {
    fail(`${label}: first, second and values must have the same length.`);
  }
  first.forEach((i, k) => {
    if (i > second[k]) [first[k], second[k]] = [second[k], i];
  });
  const compare = (a: number, b: number): number => first[a] - first[b] || second[a] - second[b];
  const order = Array.from(values.keys()).sort(compare);
  const kept = order.filter((k, at) => {
    if (at + 1 === order.length || compare(k, order[at + 1]) !== 0) return values[k] !== 0;
    values[order[at + 1]] += values[k];
    return false;
  });
  return {
    row: products.row,
    first: Int32Array.from(kept, (k) => first[k]),
    second: Int32Array.from(kept, (k) => second[k]),
    values: Float64Array.from(kept, (k) => values[k]),
  };
}

function productsOf({ row, matrix }: FormInput, columns: number, label: string): ProductsInput {
  const form = toCsc(matrix, `${label}.matrix`);
  if (form.rows !== columns || form.columns !== columns) fail(`${label}.matrix must be ${columns} × ${columns}.`);
  // One that is not finite is left for `validateProblem`, which names the place.
  if (form.values.every(Number.isFinite)) {
    checkSymmetry({}, form, `${label}.matrix`, "To give each product once, use first, second and values.");
  }
  const second = new Int32Array(form.values.length);
  for (let j = 0; j < columns; j++) second.fill(j, form.colStart[j], form.colStart[j + 1]);
  return { row, first: form.rowIndex, second, values: form.values };
}

/** An Int32Array would turn 1.5 into 1 in silence. */
function toColumns(given: ArrayLike<number>, label: string): Int32Array {
  const numbers = toVector(given, label);
  const columns = new Int32Array(numbers);
  const bad = numbers.findIndex((value, k) => value !== columns[k]);
  if (bad >= 0) fail(`${label}[${bad}] must be the index of a column, but is ${show(given[bad])}.`);
  return columns;
}

function fail(message: string): never {
  throw new MehrotraError("invalid-problem", message);
}
