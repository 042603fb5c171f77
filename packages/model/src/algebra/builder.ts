import {
  type Cone,
  type Problem,
  type QuadraticRow,
  type Sense,
  toCsc,
  toQuadraticRow,
  transpose,
} from "@mehrotra/core";
import type { Domain } from "../domain.js";

/** A quantity in columns. The products' `row` is set when they are given one. */
export class Row {
  readonly columns: number[] = [];
  readonly values: number[] = [];
  constant = 0;
  products: QuadraticRow | undefined;

  add(column: number, value: number): void {
    this.columns.push(column);
    this.values.push(value);
  }
}

/** Products of columns, in any order and with repeats. */
export class Products {
  private readonly first: number[] = [];
  private readonly second: number[] = [];
  private readonly values: number[] = [];

  /** Adds `weight · left · right`, with its linear and constant parts in `row`. */
  expand(left: Row, right: Row, weight: number, row: Row): void {
    for (let a = 0; a < left.columns.length; a++) {
      for (let b = 0; b < right.columns.length; b++) {
        this.first.push(left.columns[a]);
        this.second.push(right.columns[b]);
        this.values.push(weight * left.values[a] * right.values[b]);
      }
      if (right.constant !== 0) row.add(left.columns[a], weight * left.values[a] * right.constant);
    }
    for (let b = 0; left.constant !== 0 && b < right.columns.length; b++) {
      row.add(right.columns[b], weight * left.constant * right.values[b]);
    }
    row.constant += weight * left.constant * right.constant;
  }

  merged(): QuadraticRow | undefined {
    const { first, second, values } = this;
    const products = values.length > 0 ? toQuadraticRow({ row: 0, first, second, values }) : undefined;
    return products?.values.length ? products : undefined;
  }
}

/** The matrix Q for which ½x'Qx is the sum of the products. */
export function hessianOf({ first, second, values }: QuadraticRow, columns: number): NonNullable<Problem["Q"]> {
  function* triplets(): Iterable<[number, number, number]> {
    for (let k = 0; k < values.length; k++) {
      yield [first[k], second[k], values[k]];
      yield [second[k], first[k], values[k]];
    }
  }
  return toCsc({ rows: columns, columns, triplets: triplets() });
}

/** A problem gathered a column and a row at a time. */
export class Builder {
  readonly colNames: string[] = [];
  readonly domains: Domain[] = [];
  readonly cones: Cone[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  private readonly rowNames: string[] = [];
  private readonly quadraticRows: QuadraticRow[] = [];
  private readonly start = [0];
  private readonly column: number[] = [];
  private readonly value: number[] = [];
  /** For each column, the sum of its terms in the row being added. */
  private readonly gathered: number[] = [];

  addColumn(name: string, domain: Domain): number {
    this.domains.push(domain);
    this.gathered.push(0);
    return this.colNames.push(name) - 1;
  }

  /** Repeats are summed, zeros left out, and the constant moves to the bounds. */
  addRow(name: string, { columns, values, constant, products }: Row, lower: number, upper: number): number {
    const { gathered } = this;
    for (let k = 0; k < columns.length; k++) gathered[columns[k]] += values[k];
    for (const j of columns) {
      if (gathered[j] === 0) continue;
      this.column.push(j);
      this.value.push(gathered[j]);
      gathered[j] = 0;
    }
    this.start.push(this.column.length);
    this.rowLower.push(lower === -Infinity ? lower : lower - constant);
    this.rowUpper.push(upper === Infinity ? upper : upper - constant);
    if (products) this.quadraticRows.push({ ...products, row: this.rowNames.length });
    return this.rowNames.push(name) - 1;
  }

  toProblem(sense: Sense, objective: Row): Problem {
    const { domains, cones, quadraticRows } = this;
    const columns = domains.length;
    const [cost, colLower, colUpper] = [0, 0, 0].map(() => new Float64Array(columns));
    const integer = new Uint8Array(columns);
    domains.forEach((domain, j) => {
      colLower[j] = domain.lower;
      colUpper[j] = domain.upper;
      integer[j] = Number(domain.integer);
    });
    objective.columns.forEach((j, k) => {
      cost[j] += objective.values[k];
    });
    return {
      sense,
      offset: objective.constant,
      cost,
      ...(objective.products && { Q: hessianOf(objective.products, columns) }),
      A: transpose({
        rows: columns,
        columns: this.rowNames.length,
        colStart: new Int32Array(this.start),
        rowIndex: new Int32Array(this.column),
        values: new Float64Array(this.value),
      }),
      rowLower: new Float64Array(this.rowLower),
      rowUpper: new Float64Array(this.rowUpper),
      colLower,
      colUpper,
      rowNames: this.rowNames.slice(),
      colNames: this.colNames.slice(),
      ...(integer.includes(1) && { integer }),
      ...(cones.length > 0 && { cones: cones.slice() }),
      ...(quadraticRows.length > 0 && { quadraticRows: quadraticRows.slice() }),
    };
  }
}
