import type { Problem } from "@mehrotra/core";
import { checkCount } from "../build/columns.js";
import { NameTable } from "../build/name-table.js";
import { quote } from "../diagnostics.js";
import { asBound } from "../limits.js";
import type { Source } from "../text/source.js";
import type { Fields } from "./fields.js";
import { farEnd } from "./range.js";
import { FirstSet } from "./sets.js";

/** What `resolve` gives for N rows, in place of a constraint's index. */
export const OBJECTIVE = -1;
export const DROPPED = -2;

interface Constraint {
  readonly name: string;
  readonly kind: string;
  rhs?: number;
  range?: { readonly width: number; readonly token: string };
  /** Where the file last spoke of its bounds. */
  offset: number;
}

/** The sections ROWS, RHS and RANGES. */
export class Rows extends NameTable {
  objectiveName?: string;
  /** Named by OBJNAME. */
  wantedObjective?: { readonly name: string; readonly offset: number };
  private constant?: number;
  private readonly constraints: Constraint[] = [];
  private readonly targets: number[] = [];
  private readonly sets = { RHS: new FirstSet(), RANGES: new FirstSet() };

  declare(fields: Fields): void {
    fields.dropComment(2);
    if (fields.count !== 2) throw fields.expected("a row type and a name");
    const kind = fields.keyword(0);
    if (!/^[NELG]$/.test(kind)) throw fields.error(0, `unknown row type ${quote(fields.word(0))}: use N, E, L or G`);
    if (fields.find(1, this) >= 0) throw fields.error(1, `row ${quote(fields.word(1))} is declared twice`);
    checkCount(this.constraints.length, "rows", fields.source, fields.start[1]);
    const name = this.names[this.add(fields.word(1))];
    if (kind !== "N") {
      this.targets.push(this.constraints.length);
      this.constraints.push({ name, kind, rhs: undefined, range: undefined, offset: fields.start[1] });
    } else if (this.objectiveName === undefined && name === (this.wantedObjective?.name ?? name)) {
      this.targets.push(OBJECTIVE);
      this.objectiveName = name;
    } else {
      this.targets.push(DROPPED);
      fields.warn("extra-objective", `N row ${quote(name)} is not the objective and is dropped`);
    }
  }

  /** The constraint that field k names, or OBJECTIVE or DROPPED. */
  resolve(fields: Fields, k: number): number {
    const index = fields.find(k, this);
    if (index < 0) throw fields.error(k, `row ${quote(fields.word(k))} is not declared in ROWS`);
    return this.targets[index];
  }

  /** A line of RHS or RANGES. The count of fields alone tells whether a set name leads it. */
  readValues(fields: Fields, section: "RHS" | "RANGES"): void {
    fields.dropComment(2, this);
    if (fields.count < 2 || fields.count > 5) throw fields.expected("a set name and one or two rows with values");
    const first = fields.count % 2;
    const used = first === 0 || this.sets[section].includes(fields, 0, section);
    for (let k = first; k < fields.count; k += 2) {
      const i = this.resolve(fields, k);
      const value = fields.number(k + 1);
      if (!used || i === DROPPED) continue;
      const repeated = section === "RHS" ? this.setRhs(fields, k, i, value) : this.setRange(fields, k, i, value);
      if (repeated)
        fields.warn("repeated-value", `this ${section} of ${quote(fields.word(k))} replaces an earlier one`);
    }
  }

  private setRhs(fields: Fields, k: number, i: number, value: number): boolean {
    const repeated = (i === OBJECTIVE ? this.constant : this.constraints[i].rhs) !== undefined;
    if (i === OBJECTIVE) {
      this.constant = 0 - fields.coefficient(k + 1);
      const reading = `the constant ${this.constant}; GLPK takes the opposite sign`;
      if (value !== 0) fields.warn("objective-constant", `the RHS of the objective row is read as ${reading}`);
    } else {
      this.constraints[i].rhs = asBound(value);
      this.constraints[i].offset = fields.start[k + 1];
    }
    return repeated;
  }

  private setRange(fields: Fields, k: number, i: number, value: number): boolean {
    if (i === OBJECTIVE) {
      fields.warn("objective-range", "a range on the objective row has no meaning and is ignored");
      return false;
    }
    const repeated = this.constraints[i].range !== undefined;
    this.constraints[i].range = { width: asBound(value), token: fields.word(k + 1) };
    return repeated;
  }

  toFields(
    source: Source,
  ): Pick<Problem, "offset" | "rowLower" | "rowUpper" | "objectiveName"> & { rowNames: string[] } {
    const { constraints, objectiveName, wantedObjective } = this;
    if (wantedObjective && wantedObjective.name !== objectiveName) {
      const reason = `OBJNAME must come before ROWS and name an N row, which ${quote(wantedObjective.name)} does not`;
      throw source.error(reason, wantedObjective.offset);
    }
    const rowLower = new Float64Array(constraints.length);
    const rowUpper = new Float64Array(constraints.length);
    constraints.forEach(({ name, kind, rhs = 0, range, offset }, i) => {
      const width = range?.width ?? (kind === "E" ? 0 : Infinity);
      const upward = kind === "G" || (kind === "E" && width > 0);
      const far = farEnd(rhs, upward ? 1 : -1, width, range?.token ?? "");
      rowLower[i] = upward ? rhs : far;
      rowUpper[i] = upward ? far : rhs;
      if (rowLower[i] === Infinity || rowUpper[i] === -Infinity) {
        throw source.error(`no value of row ${quote(name)} can meet this infinite right-hand side`, offset);
      }
    });
    const rowNames = constraints.map(({ name }) => name);
    return { offset: this.constant ?? 0, rowLower, rowUpper, rowNames, ...(objectiveName && { objectiveName }) };
  }
}
