import type { CscMatrix } from "@mehrotra/core";
import type { Columns } from "../build/columns.js";
import { Entries } from "../build/entries.js";
import type { Source } from "../text/source.js";
import type { Fields } from "./fields.js";
import { columnAt } from "./matrix.js";

/** QUADOBJ and QSECTION, which give one triangle of Q, and QMATRIX, which gives both. */
export class Hessian {
  private readonly entries = { triangle: new Entries(), whole: new Entries() };
  private readonly columns: Columns;
  private readonly source: Source;
  private current = -1;

  constructor(columns: Columns, source: Source) {
    this.columns = columns;
    this.source = source;
  }

  read(fields: Fields, part: "triangle" | "whole"): void {
    this.current = readProducts(fields, this.columns, this.current, this.entries[part]);
  }

  toCsc(): CscMatrix | undefined {
    const { triangle, whole } = this.entries;
    if (triangle.count + whole.count === 0) return undefined;
    const givenWhole = whole.count;
    const mirror = !this.holdsBothTriangles();
    const { row, column, value, offset } = triangle;
    for (let k = 0; k < triangle.count; k++) {
      whole.add(row[k], column[k], value[k], offset[k]);
      if (mirror && row[k] !== column[k]) whole.add(column[k], row[k], value[k], offset[k]);
    }
    const Q = this.withoutRepeats(whole);
    for (let k = 0; k < givenWhole; k++) {
      const image = entryOf(Q, whole.column[k], whole.row[k]);
      if (image === whole.value[k]) continue;
      const reason = `QMATRIX is not symmetric: ${this.pair(whole, k)} is ${whole.value[k]} and its mirror image is ${image}`;
      throw this.source.error(reason, whole.offset[k]);
    }
    return Q.values.length > 0 ? Q : undefined;
  }

  /** Pyomo writes the whole matrix under QUADOBJ. Anything between that and one triangle has no clear meaning. */
  private holdsBothTriangles(): boolean {
    const { triangle } = this.entries;
    const { count, row, column, value, offset } = triangle;
    const numbered = new Entries();
    for (let k = 0; k < count; k++) if (row[k] !== column[k]) numbered.add(row[k], column[k], k + 1, offset[k]);
    const numbers = this.withoutRepeats(numbered);
    let twice = -1;
    let once = -1;
    for (let k = 0; k < count; k++) {
      const image = row[k] === column[k] ? k : entryOf(numbers, column[k], row[k]) - 1;
      if (image < 0 && once < 0 && value[k] !== 0) once = k;
      if (image < 0 || image >= k) continue;
      if (value[image] !== value[k]) throw this.mixed(k, `is ${value[k]} and its mirror image is ${value[image]}`);
      if (twice < 0) twice = k;
    }
    if (twice < 0) return false;
    if (once >= 0) throw this.mixed(twice, `has a mirror image and ${this.pair(triangle, once)} has none`);
    const message = "this section takes one triangle of Q but has both, which are read as the whole matrix";
    this.source.warn("both-triangles", offset[twice], message);
    return true;
  }

  private mixed(k: number, fault: string): Error {
    const { triangle } = this.entries;
    const reason = `the quadratic entry ${this.pair(triangle, k)} ${fault}: give one triangle, or two equal ones`;
    return this.source.error(reason, triangle.offset[k]);
  }

  private withoutRepeats(entries: Entries): CscMatrix {
    const { count } = this.columns.names;
    return entries.toCsc(count, count, (k) => {
      throw this.source.error(`the quadratic entry ${this.pair(entries, k)} is given twice`, entries.offset[k]);
    });
  }

  private pair({ row, column }: Entries, k: number): string {
    return `${this.columns.quoted(column[k])}, ${this.columns.quoted(row[k])}`;
  }
}

/** A line of any quadratic section. It returns the line's first column, which a blank name on the next one repeats. */
export function readProducts(fields: Fields, columns: Columns, above: number, into: Entries): number {
  fields.dropComment(2, columns.names);
  const first = fields.count % 2;
  if (fields.count < 2 || fields.count > 5 || (first === 0 && !(above >= 0 && fields.followsBlankName(0)))) {
    throw fields.expected("two columns and a value");
  }
  const j = first === 1 ? columnAt(fields, 0, columns) : above;
  for (let k = first; k < fields.count; k += 2) {
    into.add(columnAt(fields, k, columns), j, fields.coefficient(k + 1), fields.start[0]);
  }
  return j;
}

function entryOf({ colStart, rowIndex, values }: CscMatrix, i: number, j: number): number {
  for (let low = colStart[j], high = colStart[j + 1]; low < high; ) {
    const middle = (low + high) >>> 1;
    if (rowIndex[middle] === i) return values[middle];
    if (rowIndex[middle] < i) low = middle + 1;
    else high = middle;
  }
  return 0;
}
