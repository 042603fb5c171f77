import type { CscMatrix } from "@mehrotra/core";
import type { Columns } from "../build/columns.js";
import { Entries } from "../build/entries.js";
import { matches } from "../build/name-table.js";
import { quote } from "../diagnostics.js";
import type { Source } from "../text/source.js";
import type { Fields } from "./fields.js";
import { OBJECTIVE, type Rows } from "./rows.js";

const APOSTROPHE = 39;

/** The COLUMNS section. */
export class Matrix {
  private readonly entries = new Entries();
  private readonly hasCost: boolean[] = [];
  private readonly rows: Rows;
  private readonly columns: Columns;
  private current = -1;
  private integer = false;

  constructor(rows: Rows, columns: Columns) {
    this.rows = rows;
    this.columns = columns;
  }

  read(fields: Fields): void {
    fields.dropComment(3, this.rows);
    if (fields.count !== 3 && fields.count !== 5) throw fields.expected("a column and one or two rows with values");
    if (fields.text.charCodeAt(fields.start[1]) === APOSTROPHE && fields.keyword(1) === "'MARKER'") {
      this.readMarker(fields);
      return;
    }
    const j = this.enterColumn(fields);
    for (let k = 1; k < fields.count; k += 2) {
      const i = this.rows.resolve(fields, k);
      const value = fields.coefficient(k + 1);
      if (i >= 0) this.entries.add(i, j, value, fields.start[k]);
      else if (i === OBJECTIVE) {
        if (this.hasCost[j]) throw fields.error(k, twice(fields.word(0), fields.word(k)));
        this.hasCost[j] = true;
        this.columns.cost[j] = value;
      }
    }
  }

  private readMarker(fields: Fields): void {
    const marker = fields.keyword(2);
    if (marker.startsWith("'SOS")) throw fields.error(2, "special ordered sets are not supported", "unsupported");
    if (fields.count > 3 || (marker !== "'INTORG'" && marker !== "'INTEND'")) {
      throw fields.expected("the marker 'INTORG' or 'INTEND'");
    }
    this.integer = marker === "'INTORG'";
  }

  private enterColumn(fields: Fields): number {
    const { columns, current } = this;
    if (current < 0 || !matches(columns.names[current], fields.text, fields.start[0], fields.end[0])) {
      this.current = fields.find(0, columns);
      if (this.current < 0) {
        this.current = columns.create(fields.start[0], fields.end[0]);
        this.hasCost[this.current] = false;
      } else fields.warn("column-resumed", `column ${quote(fields.word(0))} resumes here; its entries are merged`);
    }
    if (this.integer) columns.markInteger(this.current);
    return this.current;
  }

  toCsc(source: Source, rowNames: readonly string[]): CscMatrix {
    const { entries, columns } = this;
    return entries.toCsc(rowNames.length, columns.names.length, (k) => {
      throw source.error(twice(columns.names[entries.column[k]], rowNames[entries.row[k]]), entries.offset[k]);
    });
  }
}

function twice(column: string, row: string): string {
  return `column ${quote(column)} has a second entry in row ${quote(row)}`;
}

/** The column that field k names, outside COLUMNS. */
export function columnAt(fields: Fields, k: number, columns: Columns): number {
  const j = fields.find(k, columns);
  if (j >= 0) return j;
  fields.warn("new-column", `column ${quote(fields.word(k))} is not in COLUMNS and is created with no entries`);
  return columns.create(fields.start[k], fields.end[k]);
}
