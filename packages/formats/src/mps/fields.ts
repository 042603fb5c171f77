import type { NameTable } from "../build/name-table.js";
import { type ParseError, quote } from "../diagnostics.js";
import { parseNumber, whyNotANumber } from "../text/number.js";
import type { Source } from "../text/source.js";

/** How a line is cut into fields: at blanks, or at the classic columns, which lets names hold spaces. */
export type MpsLayout = "free" | "fixed";

/** The six fixed fields, from 0. A number may run on into the gap after it. */
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 38],
  [39, 47],
  [49, Infinity],
];
/** One more than the longest record and its comment need. */
const MAX_FIELDS = 8;
const SPACE = 32;
const DOLLAR = 36;
const STAR = 42;

/** A cursor over the lines of an MPS file, holding the offsets of the current line's fields. */
export class Fields {
  count = 0;
  readonly start = new Int32Array(MAX_FIELDS);
  readonly end = new Int32Array(MAX_FIELDS);
  readonly source: Source;
  readonly text: string;
  private lineStart = 0;
  private lineEnd = -1;

  constructor(source: Source) {
    this.source = source;
    this.text = source.text;
  }

  /** Moves to the next line that is neither blank nor a comment, and splits it at blanks. False at the end. */
  nextLine(): boolean {
    const { text } = this;
    while (this.lineEnd < text.length - 1) {
      this.lineStart = this.lineEnd + 1;
      this.source.progress = this.lineStart;
      const newline = text.indexOf("\n", this.lineStart);
      this.lineEnd = newline < 0 ? text.length : newline;
      if (text.charCodeAt(this.lineStart) === STAR) continue;
      this.splitAtBlanks();
      if (this.count > 0) return true;
    }
    return false;
  }

  /** How many blanks begin the line. */
  get indent(): number {
    return this.start[0] - this.lineStart;
  }

  private splitAtBlanks(): void {
    const { text, start, end, lineEnd } = this;
    let count = 0;
    for (let at = this.lineStart; at < lineEnd && count < MAX_FIELDS; at++) {
      if (text.charCodeAt(at) <= SPACE) continue;
      start[count] = at;
      while (at < lineEnd && text.charCodeAt(at) > SPACE) at++;
      end[count++] = at;
    }
    this.count = count;
  }

  /** Joins the words that share a fixed field. */
  splitAtColumns(): void {
    const { text, lineStart, lineEnd } = this;
    let at = this.start[0];
    this.count = 0;
    for (const [from, to] of FIXED_FIELDS) {
      if (at >= lineEnd) return;
      if (at >= lineStart + to) continue;
      if (at < lineStart + from) throw this.source.error("this text lies between the fixed fields", at);
      let end = Math.min(lineStart + to, lineEnd);
      if (to === Infinity) for (end = at; end < lineEnd && text.charCodeAt(end) > SPACE; ) end++;
      this.start[this.count] = at;
      at = end;
      while (text.charCodeAt(end - 1) <= SPACE) end--;
      this.end[this.count++] = end;
      while (at < lineEnd && text.charCodeAt(at) <= SPACE) at++;
      if (text.charCodeAt(at) === DOLLAR && at < lineEnd && !isFieldStart(at - lineStart)) return;
    }
    if (at < lineEnd) throw this.source.error("this text lies beyond the fixed fields", at);
  }

  /** Cuts off a `$` comment, which may begin once `complete` fields have passed, unless it is one of `names`. */
  dropComment(complete: number, names?: NameTable): void {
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
    return names.find(this.text, this.start[k], this.end[k]);
  }

  number(k: number): number {
    const value = parseNumber(this.text, this.start[k], this.end[k]);
    if (Number.isNaN(value)) throw this.error(k, whyNotANumber(this.word(k)));
    return value;
  }

  coefficient(k: number): number {
    const value = this.number(k);
    if (!Number.isFinite(value)) throw this.error(k, `the coefficient ${quote(this.word(k))} is not finite`);
    return value;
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

  warn(code: string, message: string): void {
    this.source.warn(code, this.start[0], message);
  }
}

function isFieldStart(column: number): boolean {
  return FIXED_FIELDS.some(([from]) => from === column);
}
