import type { Problem } from "@mehrotra/core";
import { quote } from "../diagnostics.js";
import { MAX_NAMES } from "../limits.js";
import type { Source } from "../text/source.js";
import { NameTable } from "./name-table.js";
import { enlarged, FIRST_CAPACITY } from "./room.js";

const INTEGER = 1;
const LOWER_GIVEN = 2;
const UPPER_GIVEN = 4;
const COST_GIVEN = 8;

/** The columns met so far, with what the file has said of each. */
export class Columns {
  readonly names: NameTable;
  lower = new Float64Array(FIRST_CAPACITY);
  upper = new Float64Array(FIRST_CAPACITY);
  private cost = new Float64Array(FIRST_CAPACITY);
  private flags = new Uint8Array(FIRST_CAPACITY);
  /** Where each upper bound stands. The formats differ on what a negative one means without a lower bound. */
  private upperOffset = new Int32Array(FIRST_CAPACITY);
  private anyInteger = false;
  private anyNegativeUpper = false;
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
    this.names = new NameTable(source.text);
  }

  /** A new column in [0, ∞), named by that stretch of the source. */
  create(start: number, end: number, hash: number): number {
    const j = this.names.count;
    if (j === MAX_NAMES) throw tooMany("columns", this.source, start);
    if (j === this.cost.length) this.grow();
    this.upper[j] = Infinity;
    return this.names.add(start, end, hash);
  }

  /** The name, for a message. */
  quoted(j: number): string {
    return quote(this.names.name(j));
  }

  /** True if the column had a cost already. */
  addCost(j: number, value: number, offset: number): boolean {
    const repeated = (this.flags[j] & COST_GIVEN) !== 0;
    this.flags[j] |= COST_GIVEN;
    this.cost[j] += value;
    if (repeated) checkSum(this.cost[j], this.source, offset);
    return repeated;
  }

  /** Applies one bound statement. An undefined side is left as it is. */
  bound(j: number, lower: number | undefined, upper: number | undefined, offset: number): void {
    if (lower === Infinity || upper === -Infinity) {
      throw this.source.error(`no value of ${this.quoted(j)} can meet this infinite bound`, offset);
    }
    const given = (lower === undefined ? 0 : LOWER_GIVEN) | (upper === undefined ? 0 : UPPER_GIVEN);
    if (this.flags[j] & given) {
      this.source.warn("repeated-bound", offset, `this bound on ${this.quoted(j)} replaces an earlier one`);
    }
    this.flags[j] |= given;
    if (lower !== undefined) this.lower[j] = lower;
    if (upper === undefined) return;
    this.upper[j] = upper;
    this.upperOffset[j] = offset;
    this.anyNegativeUpper ||= upper < 0;
  }

  markInteger(j: number): void {
    this.flags[j] |= INTEGER;
    this.anyInteger = true;
  }

  integersWithoutBounds(): number[] {
    return this.anyInteger ? this.where((j) => (this.flags[j] & ~COST_GIVEN) === INTEGER) : [];
  }

  /** The columns with a negative upper bound and no lower bound given, and where that bound stands. */
  loneNegativeUppers(): [column: number, offset: number][] {
    if (!this.anyNegativeUpper) return [];
    return this.where((j) => this.upper[j] < 0 && !(this.flags[j] & LOWER_GIVEN)).map((j) => [j, this.upperOffset[j]]);
  }

  toFields(): Pick<Problem, "cost" | "colLower" | "colUpper" | "colNames" | "integer"> {
    const { count } = this.names;
    const colNames: string[] = [];
    for (let j = 0; j < count; j++) colNames.push(this.names.name(j));
    return {
      cost: this.cost.slice(0, count),
      colLower: this.lower.slice(0, count),
      colUpper: this.upper.slice(0, count),
      colNames,
      ...(this.anyInteger && { integer: this.flags.subarray(0, count).map((flags) => flags & INTEGER) }),
    };
  }

  private where(holds: (j: number) => boolean): number[] {
    const found: number[] = [];
    for (let j = 0; j < this.names.count; j++) if (holds(j)) found.push(j);
    return found;
  }

  private grow(): void {
    this.cost = enlarged(this.cost);
    this.lower = enlarged(this.lower);
    this.upper = enlarged(this.upper);
    this.flags = enlarged(this.flags);
    this.upperOffset = enlarged(this.upperOffset);
  }
}

export function tooMany(what: "rows" | "columns", source: Source, offset: number): Error {
  return source.error(`more ${what} than the limit of ${MAX_NAMES / 1e6} million`, offset, undefined, "too-large");
}

export function checkSum(sum: number, source: Source, offset: number): void {
  if (!Number.isFinite(sum)) throw source.error("the terms do not have a finite sum", offset);
}
