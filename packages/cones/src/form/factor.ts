import { type CscMatrix, toCsc } from "@mehrotra/core";
import { orderForm } from "@mehrotra/linalg";
import type { Affine } from "./builder.js";

/** `value·x[first]·x[second]`, in which the column -1 is the constant 1. */
export type Product = [first: number, second: number, value: number];

/** With a unit diagonal: what the factor may leave of an entry, and below what a pivot is rounding. */
const LEFT_OVER = 1e-9;
const ROUNDING = 1e-14;
/** A pivot waits while others may be this many times larger. */
const THRESHOLD = 100;
/** So few columns are taken in their own order. */
const FEW = 20;
const WORK_BETWEEN_LOOKS = 1e6;

/**
 * Affine functions whose squares add up to the products, by a sparse Cholesky factorisation that takes small pivots
 * last and so finds the rank. Undefined where there are none. Once time has `expired`, only some of them.
 */
export function factor(products: readonly Product[], expired: () => boolean): Affine[] | undefined {
  const places = new Map<number, number>();
  const placeOf = (j: number): number => places.get(j) ?? places.set(j, places.size).size - 1;
  const triplets: Product[] = [];
  for (const [first, second, value] of products) {
    const [i, j] = [placeOf(first), placeOf(second)];
    triplets.push([i, j, value / 2], [j, i, value / 2]);
  }
  const names = [...places.keys()];
  const size = names.length;
  const Q = toCsc({ rows: size, columns: size, triplets });
  const diagonal = new Float64Array(size);
  for (const [i, j, value] of triplets) if (i === j) diagonal[i] += value;
  if (!diagonal.every((entry) => entry > 0)) return undefined;

  const left = diagonal.slice();
  const isDone = new Uint8Array(size);
  const terms: { columns: Int32Array; values: Float64Array }[] = [];
  /** For each column, the terms that hold it, and its coefficients there. */
  const uses = names.map((): number[] => []);
  const sums = new Float64Array(size);
  const mark = new Uint8Array(size);
  let work = 0;

  /** What the terms so far leave of a column. */
  const remainder = (j: number): (typeof terms)[number] => {
    const pattern: number[] = [];
    const add = (columns: Int32Array, values: Float64Array, from: number, to: number, times: number): void => {
      work += to - from;
      for (let e = from; e < to; e++) {
        const i = columns[e];
        if (mark[i] === 0) pattern.push(i);
        mark[i] = 1;
        sums[i] += times * values[e];
      }
    };
    add(Q.rowIndex, Q.values, Q.colStart[j], Q.colStart[j + 1], 1);
    for (let k = 0; k < uses[j].length; k += 2) {
      const { columns, values } = terms[uses[j][k]];
      add(columns, values, 0, columns.length, -uses[j][k + 1]);
    }
    const columns = Int32Array.from(pattern.filter((i) => !isDone[i] && sums[i] !== 0));
    const values = Float64Array.from(columns, (i) => sums[i]);
    for (const i of pattern) sums[i] = mark[i] = 0;
    return { columns, values };
  };
  const named = (): Affine[] => terms.map(({ columns, values }) => ({ columns: columns.map((i) => names[i]), values }));

  const order = size > FEW && Q.values.length > size ? orderOf(Q) : Int32Array.from(names.keys());
  for (let least = 1 / THRESHOLD; least > ROUNDING / 2; least /= THRESHOLD) {
    for (const j of order) {
      if (isDone[j] || !(left[j] > least * diagonal[j])) continue;
      if (work > WORK_BETWEEN_LOOKS) {
        if (expired()) return named();
        work = 0;
      }
      const { columns, values } = remainder(j);
      const root = Math.sqrt(left[j]);
      const term = { columns, values: values.map((value) => value / root) };
      if (columns.some((i, e) => term.values[e] ** 2 > left[i] + LEFT_OVER * diagonal[i])) continue;
      columns.forEach((i, e) => {
        left[i] -= term.values[e] ** 2;
        uses[i].push(terms.length, term.values[e]);
      });
      terms.push(term);
      isDone[j] = 1;
    }
  }
  const isSpent = (j: number): boolean => {
    const { columns, values } = remainder(j);
    return columns.every((i, e) => Math.abs(values[e]) <= LEFT_OVER * Math.sqrt(diagonal[i]) * Math.sqrt(diagonal[j]));
  };
  return order.every((j) => isDone[j] || isSpent(j)) ? named() : undefined;
}

function orderOf(Q: CscMatrix): Int32Array {
  return orderForm("augmented", { A: toCsc({ rows: 0, columns: Q.columns, triplets: [] }), Q }).permutation;
}
