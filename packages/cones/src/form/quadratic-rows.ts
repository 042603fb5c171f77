import { describe, MehrotraError, type Problem, type QuadraticRow, transpose } from "@mehrotra/core";
import { type Affine, type Builder, multiple } from "./builder.js";
import { factor, type Product } from "./factor.js";

/** How a quadratic row became a cone. */
export interface RowCone {
  readonly products: QuadraticRow;
  /** 1 where the row has an upper bound, -1 where it has a lower one. */
  readonly sign: number;
  /** Where the row states a cone: the columns whose signs make it one. */
  readonly heads?: readonly number[];
  /** Where it is convex. */
  readonly squares?: readonly Affine[];
  /** What balances the heads of its cone. */
  readonly size: number;
}

const NO_BOUND = 1e20;

/** Adds a cone for each quadratic row with a bound. `earlier` ones lend their factors. */
export function addQuadraticRows(
  builder: Builder,
  problem: Problem,
  expired: () => boolean,
  earlier: readonly RowCone[] = [],
): RowCone[] {
  const { A, rowLower, rowUpper, colLower, colUpper, quadraticRows = [] } = problem;
  const known = new Map(earlier.map((each) => [each.products, each]));
  const byRow = quadraticRows.length > 0 ? transpose(A) : A;
  const signOf = (j: number): number => (colLower[j] >= 0 ? 1 : colUpper[j] <= 0 ? -1 : 0);

  return quadraticRows.flatMap((products): RowCone[] => {
    const { row, first, second, values } = products;
    const refuse = (fault: string): never => {
      throw new MehrotraError("non-convex", `The quadratic ${describe(problem, "row", row)} is not convex: ${fault}.`);
    };
    const sign = rowUpper[row] < NO_BOUND ? 1 : rowLower[row] > -NO_BOUND ? -1 : 0;
    const all = Array.from(values, (value, k): Product => [first[k], second[k], sign * value]);
    const terms = all.filter(([, , value]) => value !== 0);
    if (terms.length === 0) return [];
    if (sign > 0 && rowLower[row] > -NO_BOUND) refuse("it has a bound on both sides");

    const constant = sign > 0 ? -rowUpper[row] : rowLower[row];
    const old = known.get(products);
    const squares = (old?.sign === sign && old.squares) || factor(terms, expired);
    if (squares) {
      // The row keeps its bound and its dual, with size·s ≥ Σ squares in place of the products.
      const size = sizeNear(Math.sqrt(Math.abs(constant)));
      const heads = [builder.addColumn(row, sign * size), builder.define(multiple(-1, size / 2))];
      builder.addCone("rotated", [...heads, ...squares.map((square) => builder.define(square))]);
      return [{ products, sign, squares, size }];
    }

    // A sum of squares that is at most t², or at most uv, where t, u and v are in no other product.
    const squared = new Set(terms.flatMap(([i, j, value]) => (i === j && value > 0 ? [i] : [])));
    const [head, ...others] = terms.filter(([i, j]) => !squared.has(i) && !squared.has(j));
    const rest = terms.filter((term) => term !== head);
    for (let e = byRow.colStart[row]; e < byRow.colStart[row + 1]; e++) {
      if (byRow.values[e] !== 0) rest.push([byRow.rowIndex[e], -1, sign * byRow.values[e]]);
    }
    if (constant !== 0) rest.push([-1, -1, constant]);
    const tail = head && others.length === 0 ? factor(rest, expired) : undefined;
    const shape = `under ${sign > 0 ? "an upper bound its products must be" : "a lower bound its products must be minus"}`;
    if (!tail) return refuse(`${shape} a sum of squares, or it must state a cone`);
    const [i, j, value] = head;
    if (!(value * signOf(i) * signOf(j) < 0)) {
      const which =
        i === j
          ? describe(problem, "column", i)
          : `${describe(problem, "column", i)} and ${describe(problem, "column", j)}`;
      refuse(`it would state a cone if bounds settled the sign of ${which}`);
    }
    const heads = i === j ? [i] : [i, j];
    const root = Math.sqrt(Math.abs(value) / heads.length);
    const members = [...heads.map((column) => multiple(column, signOf(column) * root)), ...tail];
    builder.addCone(
      i === j ? "second-order" : "rotated",
      members.map((member) => builder.define(member)),
    );
    builder.freeRow(row);
    return [{ products, sign, heads, size: 1 }];
  });
}

/** Coarse, so that a prepared problem mostly keeps its matrix when the bound moves. */
function sizeNear(value: number): number {
  return 256 ** Math.round(Math.log2(value || 1) / 8);
}

/** The sum of a row's products, and the largest of them. */
export function evaluate({ first, second, values }: QuadraticRow, x: Float64Array): [sum: number, largest: number] {
  let sum = 0;
  let largest = 0;
  for (let k = 0; k < values.length; k++) {
    const term = values[k] * x[first[k]] * x[second[k]];
    sum += term;
    largest = Math.max(largest, Math.abs(term));
  }
  return [sum, largest];
}
