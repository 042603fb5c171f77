import type { Problem } from "@mehrotra/core";
import { quote } from "../diagnostics.js";
import { MAX_NAMES } from "../limits.js";
import type { Source } from "../text/source.js";
import { NameTable } from "./name-table.js";

const INTEGER = 1;
const LOWER_GIVEN = 2;
const UPPER_GIVEN = 4;

/** The columns met so far, with what the file has said of each. */
export class Columns extends NameTable {
  readonly cost: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  private readonly flags: number[] = [];
  /** Where each negative upper bound stands. The formats differ on what one means without a lower bound. */
  private readonly negativeUppers = new Map<number, number>();
  private readonly source: Source;

  constructor(source: Source) {
    super();
    this.source = source;
  }

  /** A new column in [0, ∞), named by that stretch of the source. */
  create(start: number, end: number): number {
    checkCount(this.names.length, "columns", this.source, start);
    this.cost.push(0);
    this.lower.push(0);
    this.upper.push(Infinity);
    this.flags.push(0);
    return this.add(this.source.text.slice(start, end));
  }

  /** Applies one bound statement. An undefined side is left as it is. */
  bound(j: number, lower: number | undefined, upper: number | undefined, offset: number): void {
    if (lower === Infinity || upper === -Infinity) {
      throw this.source.error(`no value of ${quote(this.names[j])} can meet this infinite bound`, offset);
    }
    const given = (lower === undefined ? 0 : LOWER_GIVEN) | (upper === undefined ? 0 : UPPER_GIVEN);
    if (this.flags[j] & given) {
      this.source.warn("repeated-bound", offset, `this bound on ${quote(this.names[j])} replaces an earlier one`);
    }
    this.flags[j] |= given;
    if (lower !== undefined) this.lower[j] = lower;
    if (upper !== undefined) this.upper[j] = upper;
    if (upper !== undefined && upper < 0) this.negativeUppers.set(j, offset);
  }

  markInteger(j: number): void {
    this.flags[j] |= INTEGER;
  }

  isIntegerWithoutBounds(j: number): boolean {
    return this.flags[j] === INTEGER;
  }

  /** The columns with a negative upper bound and no lower bound given, and where that bound stands. */
  loneNegativeUppers(): [column: number, offset: number][] {
    return [...this.negativeUppers].filter(([j]) => this.upper[j] < 0 && !(this.flags[j] & LOWER_GIVEN));
  }

  toFields(): Pick<Problem, "cost" | "colLower" | "colUpper" | "colNames" | "integer"> {
    const anyInteger = this.flags.some((flags) => flags & INTEGER);
    return {
      cost: new Float64Array(this.cost),
      colLower: new Float64Array(this.lower),
      colUpper: new Float64Array(this.upper),
      colNames: this.names,
      ...(anyInteger && { integer: new Uint8Array(this.flags).map((flags) => flags & INTEGER) }),
    };
  }
}

export function checkCount(count: number, what: "rows" | "columns", source: Source, offset: number): void {
  if (count < MAX_NAMES) return;
  throw source.error(`more ${what} than the limit of ${MAX_NAMES / 1e6} million`, offset, undefined, "too-large");
}
