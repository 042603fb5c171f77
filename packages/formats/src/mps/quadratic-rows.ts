import { type Problem, type QuadraticRow, toQuadraticRow } from "@mehrotra/core";
import { type Columns, checkSum } from "../build/columns.js";
import { Entries } from "../build/entries.js";
import { quote } from "../diagnostics.js";
import type { Source } from "../text/source.js";
import type { Fields } from "./fields.js";
import { readProducts } from "./hessian.js";

interface Section {
  readonly row: number;
  readonly isWhole: boolean;
  /** Its first entry. */
  readonly start: number;
}

/** QCMATRIX, which gives the whole M of a row's x'Mx, and QSECTION on a row, which gives one triangle for ½x'Mx. */
export class QuadraticRows {
  private readonly entries = new Entries();
  private readonly sections: Section[] = [];
  private readonly opened = new Set<number>();
  private current = -1;

  constructor(
    private readonly columns: Columns,
    private readonly source: Source,
  ) {}

  open(header: Fields, row: number, isWhole: boolean): void {
    if (this.opened.has(row)) throw header.error(1, `row ${quote(header.rest(1))} has a quadratic section already`);
    this.opened.add(row);
    this.sections.push({ row, isWhole, start: this.entries.count });
    this.current = -1;
  }

  read(fields: Fields): void {
    this.current = readProducts(fields, this.columns, this.current, this.entries);
  }

  toFields(): Pick<Problem, "quadraticRows"> {
    const { sections, entries } = this;
    const quadraticRows = sections
      .map((section, k) => this.toRow(section, sections[k + 1]?.start ?? entries.count))
      .filter(({ values }) => values.length > 0);
    return quadraticRows.length > 0 ? { quadraticRows } : {};
  }

  private toRow({ row, isWhole, start }: Section, end: number): QuadraticRow {
    const { entries } = this;
    this.checkPairs(start, end, isWhole);
    const [first, second] = [entries.row.subarray(start, end), entries.column.subarray(start, end)];
    const values = entries.value
      .slice(start, end)
      .map((value, k) => (isWhole || first[k] !== second[k] ? value : value / 2));
    const products = toQuadraticRow({ row, first, second, values });
    for (const sum of products.values) checkSum(sum, this.source, entries.offset[start]);
    return products;
  }

  /** Sorting brings an entry beside its mirror image, in time that does not grow with the number of columns. */
  private checkPairs(start: number, end: number, isWhole: boolean): void {
    const { row, column, value, offset } = this.entries;
    const pair = (k: number): number =>
      Math.min(row[k], column[k]) * this.columns.names.count + Math.max(row[k], column[k]);
    const order = Array.from({ length: end - start }, (_, k) => start + k).sort(
      (a, b) => pair(a) - pair(b) || row[a] - row[b],
    );
    const fault = (k: number, what: string): Error =>
      this.source.error(
        `the quadratic entry ${this.columns.quoted(column[k])}, ${this.columns.quoted(row[k])} ${what}`,
        offset[k],
      );
    order.forEach((k, at) => {
      const [before, after] = [order[at - 1], order[at + 1]].map((other) =>
        other !== undefined && pair(other) === pair(k) ? other : -1,
      );
      if (before >= 0 && (!isWhole || row[before] === row[k])) throw fault(k, "is given twice");
      const image = value[Math.max(before, after)] ?? 0;
      if (!isWhole || row[k] === column[k] || image === value[k]) return;
      throw fault(k, `is ${value[k]} and its mirror image is ${image}, but QCMATRIX takes the whole symmetric matrix`);
    });
  }
}
