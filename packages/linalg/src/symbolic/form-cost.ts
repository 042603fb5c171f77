import type { CscMatrix } from "@mehrotra/core";

export type Form = "normal" | "augmented";

/** What one pass over the pattern of A tells of AA'. */
export interface Profile {
  readonly rows: number;
  readonly columns: number;
  readonly entries: number;
  readonly longestColumn: number;
  /** The multiplications that form one triangle of AΘA', with a discount for columns that the dense kernels take. */
  readonly products: number;
  /**
   * The share of the multiplications that comes from entries whose row is shorter than their column. The normal equations
   * eliminate every column first, and it is at these entries that minimum degree would rather take the row.
   */
  readonly avoidableShare: number;
}

export interface FactorSize {
  readonly flops: number;
  readonly nonzeros: number;
}

/** Nanoseconds an iteration, measured on one core. Only their ratios matter. */
const TIME = { flop: 0.07, factorEntry: 14, unknown: 65, product: 1.35, matrixEntry: 12, column: 19 };

export function profileOf({ rows, columns, colStart, rowIndex }: CscMatrix): Profile {
  const entries = colStart[columns];
  const rowLength = new Int32Array(rows);
  for (let k = 0; k < entries; k++) rowLength[rowIndex[k]]++;

  let longestColumn = 0;
  let products = 0;
  let discounted = 0;
  let avoidable = 0;
  const asDense = 0.075 * rows * rows + 1.5 * rows;
  for (let j = 0; j < columns; j++) {
    const length = colStart[j + 1] - colStart[j];
    let shorterRows = 0;
    for (let k = colStart[j], end = k + length; k < end; k++) if (rowLength[rowIndex[k]] < length) shorterRows++;
    longestColumn = Math.max(longestColumn, length);
    products += (length * (length + 1)) / 2;
    discounted += Math.min((length * (length + 1)) / 2, asDense);
    avoidable += (length * shorterRows) / 2;
  }
  const avoidableShare = avoidable / Math.max(products, 1);
  return { rows, columns, entries, longestColumn, products: discounted, avoidableShare };
}

/** The estimated time of one factorisation and the solves that go with it. */
export function formCost(form: Form, profile: Profile, factor: FactorSize): number {
  const { rows, columns, entries, products } = profile;
  const factorCost = TIME.flop * factor.flops + TIME.factorEntry * factor.nonzeros;
  if (form === "augmented") return factorCost + TIME.unknown * (rows + columns);
  return (
    factorCost + TIME.unknown * rows + TIME.product * products + TIME.matrixEntry * entries + TIME.column * columns
  );
}

/** No order brings a form's cost below this: the factor holds a clique for the longest column, or all of A and Q. */
export function leastFormCost(form: Form, profile: Profile, hessianEntries = 0): number {
  const { rows, columns, entries, longestColumn } = profile;
  if (form === "normal") return formCost(form, profile, fullFactor(longestColumn));
  const nonzeros = rows + columns + entries + hessianEntries / 2;
  return formCost(form, profile, { flops: nonzeros ** 2 / Math.max(rows + columns, 1), nonzeros });
}

export function fullFactor(order: number): FactorSize {
  const nonzeros = (order * (order + 1)) / 2;
  return { flops: (nonzeros * (2 * order + 1)) / 3, nonzeros };
}
