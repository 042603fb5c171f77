import type { CscMatrix } from "@mehrotra/core";
import { type Columns, checkSum } from "../build/columns.js";
import { Entries } from "../build/entries.js";
import { quote } from "../diagnostics.js";
import { parseNumber } from "../text/number.js";
import type { Source } from "../text/source.js";
import type { Fields } from "./fields.js";
import { OBJECTIVE, type Rows, undeclaredRow } from "./rows.js";

const APOSTROPHE = 39;

/** The COLUMNS section. */
export class Matrix {
  private readonly entries = new Entries();
  private readonly rows: Rows;
  private readonly columns: Columns;
  private current = -1;
  private integer = false;

  constructor(rows: Rows, columns: Columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Most of a file's lines come here. It calls few functions, as a cold engine compiles each with all that it calls. */
  read(fields: Fields): void {
    const { rows, columns } = this;
    if (fields.hasDollar) fields.dropComment(2, rows.names);
    const { text, count, start, end, hash } = fields;
    const first = count === 3 || count === 5 ? 1 : 0;
    if (first === 0 && !((count === 2 || count === 4) && fields.followsBlankName(0))) throw expectedEntries(fields);
    if (text.charCodeAt(start[first]) === APOSTROPHE && fields.keyword(first) === "'MARKER'") {
      this.readMarker(fields, first + 1);
      return;
    }
    let j = first === 0 ? this.current : columns.names.find(text, start[0], end[0], hash[0]);
    if (j < 0 && first === 0) throw expectedEntries(fields);
    if (j < 0) j = columns.create(start[0], end[0], hash[0]);
    else if (j !== this.current) {
      fields.warn("column-resumed", `column ${quote(fields.word(0))} resumes here; its entries are merged`);
    }
    this.current = j;
    if (this.integer) columns.markInteger(j);
    for (let k = first; k < count; k += 2) {
      const index = rows.names.find(text, start[k], end[k], hash[k]);
      if (index < 0) throw undeclaredRow(fields, k);
      const i = rows.target[index];
      const value = parseNumber(text, start[k + 1], end[k + 1]);
      if (!Number.isFinite(value)) throw fields.notACoefficient(k + 1);
      if (i >= 0) this.entries.add(i, j, value, start[k]);
      else if (i === OBJECTIVE && columns.addCost(j, value, start[k])) {
        this.warnOfRepeat(fields.source, start[k], j, fields.word(k));
      }
    }
  }

  private readMarker(fields: Fields, k: number): void {
    const marker = fields.keyword(k);
    if (marker.startsWith("'SOS")) throw fields.error(k, "special ordered sets are not supported", "unsupported");
    if (fields.count > k + 1 || (marker !== "'INTORG'" && marker !== "'INTEND'")) {
      throw fields.expected("the marker 'INTORG' or 'INTEND'");
    }
    this.integer = marker === "'INTORG'";
  }

  toCsc(source: Source, rowNames: readonly string[]): CscMatrix {
    const { entries, columns } = this;
    return entries.toCsc(rowNames.length, columns.names.count, (k, sum) => {
      checkSum(sum, source, entries.offset[k]);
      this.warnOfRepeat(source, entries.offset[k], entries.column[k], rowNames[entries.row[k]]);
    });
  }

  private warnOfRepeat(source: Source, offset: number, j: number, row: string): void {
    const message = (): string =>
      `column ${this.columns.quoted(j)} has a second entry in row ${quote(row)}; they are summed`;
    source.warn("repeated-entry", offset, message);
  }
}

function expectedEntries(fields: Fields): Error {
  return fields.expected("a column and one or two rows with values");
}

/** The column that field k names, outside COLUMNS. */
export function columnAt(fields: Fields, k: number, columns: Columns): number {
  const j = fields.find(k, columns.names);
  if (j >= 0) return j;
  fields.warn("new-column", () => `column ${quote(fields.word(k))} is not in COLUMNS and is created with no entries`);
  return columns.create(fields.start[k], fields.end[k], fields.hash[k]);
}
