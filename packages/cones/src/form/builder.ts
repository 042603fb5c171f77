import type { Cone, CscMatrix, Problem } from "@mehrotra/core";
import { headsOf } from "../geometry.js";

/** `Σ values[k]·x[columns[k]]`, in which the column -1 is the constant 1. */
export interface Affine {
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

export type Entries = Record<"rows" | "columns" | "values", number[]>;

export const multiple = (column: number, value = 1): Affine => ({ columns: [column], values: [value] });

/** Adds cones to a problem's linear part, with a column and an equation for each member that cannot stand for itself. */
export class Builder {
  readonly cones: Cone[] = [];
  /** For each column added, the row that defines it. */
  readonly definitions: number[] = [];
  /** For each column given, the cone that it stands in for itself, or -1. */
  readonly owner: Int32Array;
  private readonly constants: number[] = [];
  private readonly entries: Entries = { rows: [], columns: [], values: [] };
  private readonly freedRows: number[] = [];
  /** A bound on each column's length once everything has been added. */
  private readonly lengths: Int32Array;

  constructor(private readonly given: Problem) {
    const { A, cones = [], quadraticRows = [] } = given;
    this.owner = new Int32Array(A.columns).fill(-1);
    this.lengths = this.owner.map((_, j) => A.colStart[j + 1] - A.colStart[j]);
    for (const { members } of cones) for (let l = 0; l < members.length; l++) this.lengths[members[l]]++;
    for (const { first, second } of quadraticRows) for (const j of [...first, ...second]) this.lengths[j]++;
    for (const cone of cones) this.addGiven(cone);
  }

  /** A column that equals an affine function. */
  define({ columns, values }: Affine): number {
    const row = this.given.A.rows + this.constants.length;
    let constant = 0;
    for (let k = 0; k < columns.length; k++) {
      if (columns[k] < 0) constant = -values[k];
      else this.addEntry(row, columns[k], values[k]);
    }
    this.constants.push(constant);
    return this.addColumn(row, -1);
  }

  /** A column with one entry. */
  addColumn(row: number, value: number): number {
    const column = this.given.A.columns + this.definitions.push(row) - 1;
    this.addEntry(row, column, value);
    return column;
  }

  /** The method needs two members of each cone. */
  addCone(kind: Cone["kind"], members: ArrayLike<number>): void {
    const all = members.length < 2 ? [members[0], this.define(multiple(-1, 0))] : members;
    this.cones.push({ kind, members: all instanceof Int32Array ? all : Int32Array.from(all) });
  }

  freeRow(row: number): void {
    this.freedRows.push(row);
  }

  build(): Problem {
    const { sense, offset, cost, A, Q, rowLower, rowUpper, colLower, colUpper, rowNames, colNames } = this.given;
    const { cones, constants, owner } = this;
    const rows = A.rows + constants.length;
    const columns = A.columns + this.definitions.length;
    const forRows = (bounds: Float64Array, none: number): Float64Array => {
      const all = padded(bounds, rows, 0);
      all.set(constants, A.rows);
      for (const row of this.freedRows) all[row] = none;
      return all;
    };
    const lower = padded(colLower, columns, -Infinity);
    for (let j = 0; j < A.columns; j++) if (owner[j] >= 0) lower[j] = -Infinity;
    return {
      sense,
      offset,
      cost: padded(cost, columns, 0),
      A: extend(A, rows, columns, this.entries),
      Q: Q && extend(Q, columns, columns, { rows: [], columns: [], values: [] }),
      rowLower: forRows(rowLower, -Infinity),
      rowUpper: forRows(rowUpper, Infinity),
      colLower: lower,
      colUpper: padded(colUpper, columns, Infinity),
      cones: cones.length > 0 ? cones : undefined,
      rowNames,
      colNames,
    };
  }

  private addGiven(cone: Cone): void {
    const { Q, colLower, colUpper } = this.given;
    const { owner, lengths } = this;
    let { members } = cone;
    let entries = 0;
    for (let l = 0; l < members.length; l++) entries += lengths[members[l]];
    for (let l = 0; l < members.length; l++) {
      const j = members[l];
      const isFree = colUpper[j] === Infinity && (colLower[j] === -Infinity || (l < headsOf(cone) && colLower[j] <= 0));
      // The rows of the first two spread to every member.
      const spreads = l < 2 && lengths[j] * (members.length - 2) > entries;
      if (isFree && !spreads && owner[j] < 0 && Q?.colStart[j] === Q?.colStart[j + 1]) owner[j] = this.cones.length;
      else {
        if (members === cone.members) members = members.slice();
        members[l] = this.define(multiple(j));
      }
    }
    this.addCone(cone.kind, members);
  }

  private addEntry(row: number, column: number, value: number): void {
    const { rows, columns, values } = this.entries;
    rows.push(row);
    columns.push(column);
    values.push(value);
  }
}

/** Each column's new entries must come after its own, in rising rows. */
export function extend(matrix: CscMatrix, rows: number, columns: number, added: Entries): CscMatrix {
  if (rows === matrix.rows && columns === matrix.columns) return matrix;
  const colStart = new Int32Array(columns + 1);
  for (let k = 0; k < added.columns.length; k++) colStart[added.columns[k] + 1]++;
  for (let j = 0; j < matrix.columns; j++) colStart[j + 1] += matrix.colStart[j + 1] - matrix.colStart[j];
  for (let j = 0; j < columns; j++) colStart[j + 1] += colStart[j];
  const rowIndex = new Int32Array(colStart[columns]);
  const values = new Float64Array(colStart[columns]);
  const next = colStart.slice();
  for (let j = 0, e = 0; j < matrix.columns; j++) {
    for (const end = matrix.colStart[j + 1]; e < end; e++) {
      rowIndex[next[j]] = matrix.rowIndex[e];
      values[next[j]++] = matrix.values[e];
    }
  }
  for (let k = 0; k < added.rows.length; k++) {
    const at = next[added.columns[k]]++;
    rowIndex[at] = added.rows[k];
    values[at] = added.values[k];
  }
  return { rows, columns, colStart, rowIndex, values };
}

export function padded(values: ArrayLike<number>, length: number, filler: number): Float64Array {
  const result = new Float64Array(length).fill(filler, values.length);
  result.set(values);
  return result;
}
