import type { Problem } from "@mehrotra/core";
import { tooMany } from "../build/columns.js";
import { hashOf, NameTable } from "../build/name-table.js";
import { enlarged, FIRST_CAPACITY } from "../build/room.js";
import { quote } from "../diagnostics.js";
import { asBound, MAX_NAMES } from "../limits.js";
import type { Source } from "../text/source.js";
import type { Fields } from "./fields.js";
import { farEnd } from "./range.js";
import { FirstSet } from "./sets.js";

/** What `resolve` gives for N rows, in place of a constraint's index. */
export const OBJECTIVE = -1;
export const DROPPED = -2;

/** The types of row, as the codes of lower-case letters. */
const N = 110;
const E = 101;
const L = 108;
const G = 103;

/** The sections ROWS, RHS and RANGES. */
export class Rows {
  readonly names: NameTable;
  objectiveName?: string;
  /** Named by OBJNAME. */
  wantedObjective?: { readonly name: string; readonly offset: number };
  private constant?: number;
  private constraints = 0;
  /** By name, what `resolve` gives. The other lists are by constraint. */
  target = new Int32Array(FIRST_CAPACITY);
  private kind = new Uint8Array(FIRST_CAPACITY);
  private rhs = new Float64Array(FIRST_CAPACITY);
  /** Where the right-hand side stands, or 0. */
  private rhsOffset = new Int32Array(FIRST_CAPACITY);
  private readonly ranges = new Map<number, { readonly width: number; readonly token: string }>();
  private readonly sets = { RHS: new FirstSet("RHS"), RANGES: new FirstSet("RANGES") };

  constructor(source: Source) {
    this.names = new NameTable(source.text);
  }

  declare(fields: Fields): void {
    fields.dropComment(2);
    const { names } = this;
    const { start, end } = fields;
    if (fields.count !== 2) throw fields.expected("a row type and a name");
    const kind = end[0] === start[0] + 1 ? fields.text.charCodeAt(start[0]) | 32 : 0;
    if (kind !== E && kind !== L && kind !== G && kind !== N) {
      throw fields.error(0, `unknown row type ${quote(fields.word(0))}: use N, E, L or G`);
    }
    if (fields.find(1, names) >= 0) throw fields.error(1, `row ${quote(fields.word(1))} is declared twice`);
    if (names.count === this.target.length) this.grow();
    const index = names.add(start[1], end[1], fields.hash[1]);
    if (kind === N) this.target[index] = this.declareFree(fields, names.name(index));
    else {
      this.kind[this.constraints] = kind;
      this.target[index] = this.constraints++;
    }
    if (index > MAX_NAMES || this.constraints > MAX_NAMES) throw tooMany("rows", fields.source, start[1]);
  }

  private declareFree(fields: Fields, name: string): number {
    if (this.objectiveName === undefined && name === (this.wantedObjective?.name ?? name)) {
      this.objectiveName = name;
      return OBJECTIVE;
    }
    fields.warn("extra-objective", () => `N row ${quote(name)} is not the objective and is dropped`);
    return DROPPED;
  }

  /** The constraint that field k names, or OBJECTIVE or DROPPED. */
  resolve(fields: Fields, k: number): number {
    const index = fields.find(k, this.names);
    if (index < 0) throw undeclaredRow(fields, k);
    return this.target[index];
  }

  /** Like `resolve`, for a name that may hold spaces. Undefined where there is no such row. */
  named(name: string): number | undefined {
    return this.target[this.names.find(name, 0, name.length, hashOf(name, 0, name.length))];
  }

  /** A line of RHS or RANGES. The count of fields alone tells whether a set name leads it. */
  readValues(fields: Fields, section: "RHS" | "RANGES"): void {
    fields.dropComment(2, this.names);
    if (fields.count < 2 || fields.count > 5) throw fields.expected("a set name and one or two rows with values");
    const first = fields.count % 2;
    const used = this.sets[section].includes(fields, 0, first === 1);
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
    const repeated = i === OBJECTIVE ? this.constant !== undefined : this.rhsOffset[i] > 0;
    if (i === OBJECTIVE) {
      this.constant = 0 - fields.coefficient(k + 1);
      const reading = `the constant ${this.constant}; GLPK takes the opposite sign`;
      if (value !== 0) fields.warn("objective-constant", `the RHS of the objective row is read as ${reading}`);
    } else {
      this.rhs[i] = asBound(value);
      this.rhsOffset[i] = fields.start[k + 1];
    }
    return repeated;
  }

  private setRange(fields: Fields, k: number, i: number, value: number): boolean {
    if (i === OBJECTIVE) {
      fields.warn("objective-range", "a range on the objective row has no meaning and is ignored");
      return false;
    }
    const repeated = this.ranges.has(i);
    this.ranges.set(i, { width: asBound(value), token: fields.word(k + 1) });
    return repeated;
  }

  toFields(
    source: Source,
  ): Pick<Problem, "offset" | "rowLower" | "rowUpper" | "objectiveName"> & { rowNames: string[] } {
    const { names, target, kind, rhs, objectiveName, wantedObjective } = this;
    if (wantedObjective && wantedObjective.name !== objectiveName) {
      const reason = `OBJNAME must come before ROWS and name an N row, which ${quote(wantedObjective.name)} does not`;
      throw source.error(reason, wantedObjective.offset);
    }
    const rowLower = rhs.slice(0, this.constraints);
    const rowUpper = rowLower.slice();
    for (const [i, { width, token }] of this.ranges) {
      if (kind[i] === G || (kind[i] === E && width > 0)) rowUpper[i] = farEnd(rhs[i], 1, width, token);
      else rowLower[i] = farEnd(rhs[i], -1, width, token);
      // Both sides are set now, like those of an equality.
      kind[i] = E;
    }
    const rowNames: string[] = [];
    for (let index = 0; index < names.count; index++) {
      const i = target[index];
      if (i < 0) continue;
      rowNames.push(names.name(index));
      if (kind[i] === L) rowLower[i] = -Infinity;
      if (kind[i] === G) rowUpper[i] = Infinity;
      if (rowLower[i] === Infinity || rowUpper[i] === -Infinity) {
        throw source.error(
          `no value of row ${quote(rowNames[i])} can meet this infinite right-hand side`,
          this.rhsOffset[i],
        );
      }
    }
    return { offset: this.constant ?? 0, rowLower, rowUpper, rowNames, ...(objectiveName && { objectiveName }) };
  }

  private grow(): void {
    this.target = enlarged(this.target);
    this.kind = enlarged(this.kind);
    this.rhs = enlarged(this.rhs);
    this.rhsOffset = enlarged(this.rhsOffset);
  }
}

export function undeclaredRow(fields: Fields, k: number): Error {
  return fields.error(k, `row ${quote(fields.word(k))} is not declared in ROWS`);
}
