import type { CscMatrix } from "@mehrotra/core";
import type { Columns } from "../build/columns.js";
import { Entries } from "../build/entries.js";
import { quote } from "../diagnostics.js";
import type { Source } from "../text/source.js";
import type { Fields } from "./fields.js";
import { columnAt } from "./matrix.js";

/** QUADOBJ and QSECTION, which give one triangle of Q, and QMATRIX, which gives both. */
export class Hessian {
  private readonly entries = new Entries();
  private readonly columns: Columns;
  private mirrored = false;

  constructor(columns: Columns) {
    this.columns = columns;
  }

  read(fields: Fields, part: "triangle" | "whole"): void {
    fields.dropComment(3, this.columns);
    if (fields.count !== 3 && fields.count !== 5) throw fields.expected("two columns and a value");
    const j = columnAt(fields, 0, this.columns);
    this.mirrored ||= part === "triangle";
    for (let k = 1; k < fields.count; k += 2) {
      const i = columnAt(fields, k, this.columns);
      const value = fields.coefficient(k + 1);
      this.entries.add(i, j, value, fields.start[0]);
      if (part === "triangle" && i !== j) this.entries.add(j, i, value, fields.start[0]);
    }
  }

  toCsc(source: Source): CscMatrix | undefined {
    const { entries } = this;
    if (entries.count === 0) return undefined;
    const { names } = this.columns;
    const pair = (k: number): string => `${quote(names[entries.column[k]])}, ${quote(names[entries.row[k]])}`;
    const Q = entries.toCsc(names.length, names.length, (k) => {
      const offDiagonal = this.mirrored && entries.row[k] !== entries.column[k];
      const advice = offDiagonal ? ": this section takes one triangle, and QMATRIX takes both" : "";
      throw source.error(`the quadratic entry ${pair(k)} is given twice${advice}`, entries.offset[k]);
    });
    for (let k = 0; k < entries.count; k++) {
      const mirror = entryOf(Q, entries.column[k], entries.row[k]);
      if (mirror === entries.value[k]) continue;
      const reason = `QMATRIX is not symmetric: ${pair(k)} is ${entries.value[k]} and its mirror image is ${mirror}`;
      throw source.error(reason, entries.offset[k]);
    }
    return Q.values.length > 0 ? Q : undefined;
  }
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
