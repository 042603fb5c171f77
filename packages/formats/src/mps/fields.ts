import { HASH_FACTOR, HASH_SEED, hashOf, type NameTable } from "../build/name-table.js";
import { type ParseError, quote } from "../diagnostics.js";
import { parseNumber, whyNotANumber } from "../text/number.js";
import type { Source } from "../text/source.js";
import { AFTER_FIRST_NAME, endOfCard, fixedFields } from "./fixed-layout.js";

/** How a line is cut into fields: at blanks, or at the classic columns, which lets names hold spaces. */
export type MpsLayout = "free" | "fixed";

/** One more than the longest record and its comment need. */
const MAX_FIELDS = 8;
const SPACE = 32;
const DOLLAR = 36;
const STAR = 42;

/** A cursor over the lines of an MPS file, holding the offsets of the current line's fields. */
export class Fields {
  count = 0;
  /** Whether the line begins where headers do: in column 1, or wherever the first line of an indented file does. */
  atMargin = false;
  /** False where no field could open a comment. */
  hasDollar = false;
  readonly start = new Int32Array(MAX_FIELDS);
  readonly end = new Int32Array(MAX_FIELDS);
  /** The `hashOf` each. */
  readonly hash = new Int32Array(MAX_FIELDS);
  readonly source: Source;
  readonly text: string;
  readonly layout: MpsLayout;
  private margin = -1;
  /** The indent of the line ROWS, from which the fixed columns count. */
  private readonly origin: number;
  private lineStart = 0;
  private lineEnd = 0;
  private nextStart = 0;

  constructor(source: Source, layout: MpsLayout) {
    this.source = source;
    this.text = source.text;
    this.layout = layout;
    this.origin = /^ *(?=ROWS\s)/im.exec(source.text)?.[0].length ?? 0;
  }

  /**
   * Moves to the next line that is neither blank nor a comment, and splits it at blanks. False at the end. This is the one
   * pass over every character, and one function so that a cold engine compiles it once, not into each caller.
   */
  nextLine(): boolean {
    const { text, start, end, hash } = this;
    while (this.nextStart < text.length) {
      const lineStart = this.nextStart;
      const newline = text.indexOf("\n", lineStart);
      let lineEnd = newline < 0 ? text.length : newline;
      this.nextStart = lineEnd + 1;
      this.source.progress = lineStart;
      if (this.layout === "fixed") lineEnd = endOfCard(text, lineStart + this.origin, lineEnd);
      let count = 0;
      let hasDollar = false;
      for (let at = lineStart; at < lineEnd && count < MAX_FIELDS; at++) {
        let code = text.charCodeAt(at);
        if (code <= SPACE) continue;
        start[count] = at;
        hasDollar ||= code === DOLLAR;
        let mixed = HASH_SEED;
        do {
          mixed = Math.imul(mixed, HASH_FACTOR) ^ code;
          code = ++at < lineEnd ? text.charCodeAt(at) : SPACE;
        } while (code > SPACE);
        hash[count] = mixed;
        end[count++] = at;
      }
      if (count === 0) continue;
      const indent = start[0] - lineStart;
      this.atMargin = indent <= this.margin || this.margin < 0;
      if (text.charCodeAt(start[0]) === STAR && this.atMargin) continue;
      if (this.margin < 0) this.margin = indent;
      this.lineStart = lineStart;
      this.lineEnd = lineEnd;
      this.count = count;
      this.hasDollar = hasDollar;
      return true;
    }
    return false;
  }

  /** Joins the words that share a fixed field. */
  splitAtColumns(): void {
    this.count = 0;
    this.hasDollar = true;
    for (const [start, end] of fixedFields(this.source, this.lineStart + this.origin, this.start[0], this.lineEnd)) {
      this.start[this.count] = start;
      this.end[this.count] = end;
      this.hash[this.count++] = hashOf(this.text, start, end);
    }
  }

  /** Whether field k lies past the columns of the line's first name, in either layout. */
  followsBlankName(k: number): boolean {
    const before = this.text.slice(this.lineStart + this.origin, this.start[k]);
    return before.length + 7 * (before.split("\t").length - 1) >= AFTER_FIRST_NAME;
  }

  /** Cuts off a `$` comment, which may begin once `complete` fields have passed, unless it is one of `names`. */
  dropComment(complete: number, names?: NameTable): void {
    if (!this.hasDollar) return;
    for (let k = complete; k < this.count; k++) {
      if (this.text.charCodeAt(this.start[k]) === DOLLAR && !(names && this.find(k, names) >= 0)) this.count = k;
    }
  }

  word(k: number): string {
    return this.text.slice(this.start[k], this.end[k]);
  }

  keyword(k: number): string {
    return this.word(k).toUpperCase();
  }

  /** The line from field k on. */
  rest(k: number): string {
    return k < this.count ? this.text.slice(this.start[k], this.lineEnd).trimEnd() : "";
  }

  find(k: number, names: NameTable): number {
    return names.find(this.text, this.start[k], this.end[k], this.hash[k]);
  }

  isNumber(k: number): boolean {
    return !Number.isNaN(parseNumber(this.text, this.start[k], this.end[k]));
  }

  number(k: number): number {
    const value = parseNumber(this.text, this.start[k], this.end[k]);
    if (Number.isNaN(value)) throw this.error(k, whyNotANumber(this.word(k)));
    return value;
  }

  coefficient(k: number): number {
    const value = this.number(k);
    if (!Number.isFinite(value)) throw this.notACoefficient(k);
    return value;
  }

  notACoefficient(k: number): ParseError {
    const word = this.word(k);
    return this.error(k, this.isNumber(k) ? `the coefficient ${quote(word)} is not finite` : whyNotANumber(word));
  }

  error(k: number, reason: string, code?: string): ParseError {
    return this.source.error(reason, this.start[k], this.end[k], code);
  }

  /** An error about the line as a whole. */
  expected(what: string): ParseError {
    const line = this.rest(0);
    const cut = this.lineEnd === this.text.length ? "; the file may be cut short" : "";
    const reason = `expected ${what}, but found ${quote(line.replace(/\s+/g, " "))}${cut}`;
    return this.source.error(reason, this.start[0], this.start[0] + line.length);
  }

  warn(code: string, message: string | (() => string)): void {
    this.source.warn(code, this.start[0], message);
  }
}
