import type { CscMatrix } from "@mehrotra/core";

export type Form = "normal" | "augmented";

/** What one pass over the pattern of A tells of AA'. */
export interface Profile {
  readonly rows: number;
  readonly columns: number;
  readonly entries: number;
  readonly longestColumn: number;
  /** The multiplications that form one triangle of AΘA'. */
  readonly products: number;
  /**
   * The share of those products that comes from entries whose row is shorter than their column. The normal equations
   * eliminate every column first, and it is at these entries that minimum degree would rather take the row.
   */
  readonly avoidableShare: number;
}

/** Nanoseconds an iteration, measured on one core. Only their ratios matter. */
const TIME = { flop: 0.1, factorEntry: 10, unknown: 40, product: 1.5, matrixEntry: 10 };

export function profileOf({ rows, columns, colStart, rowIndex }: CscMatrix): Profile {
  const entries = colStart[columns];
  const rowLength = new Int32Array(rows);
  for (let k = 0; k < entries; k++) rowLength[rowIndex[k]]++;

  let longestColumn = 0;
  let products = 0;
  let avoidable = 0;
  for (let j = 0; j < columns; j++) {
    const length = colStart[j + 1] - colStart[j];
    let shorterRows = 0;
    for (let k = colStart[j], end = k + length; k < end; k++) if (rowLength[rowIndex[k]] < length) shorterRows++;
    longestColumn = Math.max(longestColumn, length);
    products += (length * (length + 1)) / 2;
    avoidable += (length * shorterRows) / 2;
  }
  return { rows, columns, entries, longestColumn, products, avoidableShare: avoidable / Math.max(products, 1) };
}

/** The estimated time of one factorisation and the solves that go with it. */
export function formCost(form: Form, profile: Profile, factor: { flops: number; nonzeros: number }): number {
  const { rows, columns, entries, products } = profile;
  const factorCost = TIME.flop * factor.flops + TIME.factorEntry * factor.nonzeros;
  if (form === "augmented") return factorCost + TIME.unknown * (rows + columns);
  return factorCost + TIME.unknown * rows + TIME.product * products + TIME.matrixEntry * entries;
}

/** No order brings a form's cost below this: the factor holds a clique for the longest column, or all of A. */
export function leastFormCost(form: Form, profile: Profile): number {
  const { rows, columns, entries, longestColumn } = profile;
  if (form === "augmented") return formCost(form, profile, { flops: entries, nonzeros: rows + columns + entries });
  return formCost(form, profile, { flops: longestColumn ** 3 / 3, nonzeros: rows + longestColumn ** 2 / 2 });
}
