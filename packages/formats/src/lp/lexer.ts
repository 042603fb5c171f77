import { type ParseError, quote } from "../diagnostics.js";
import { parseNumber, whyNotANumber } from "../text/number.js";
import type { Source } from "../text/source.js";
import { isSense, Keywords, type Section } from "./keywords.js";
import { colonEnd, looseLabelEnd, nameEnd } from "./names.js";
import { type Comparison, type Operator, operatorAt } from "./operators.js";

export type Token = Operator | "number" | "name" | "label" | "keyword" | "eof";

const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+\-−–]?\d+)?/iy;
const NUMBER_WORD = /^(?:inf|infinity|∞|nan)$/i;
const LINE_END = /[ \t\r]*\n/y;
/** What shows that a word at the start of a line is a variable after all. */
const USED_AS_NAME = /[ \t]*(?:[:+\-−*^<>≤≥=]|free(?!\S))/iy;
const NEXT_WORD = /[ \t]+[\p{L}\d(_]/uy;
const NEWLINE = 10;
const SPACE = 32;
const POINT = 46;
const SLASH = 47;
const ZERO = 48;
const NINE = 57;
const BACKSLASH = 92;

/** A cursor over the tokens of an LP file. */
export class Lexer {
  token: Token = "eof";
  start = 0;
  /** For a label, the end of its name. */
  end = 0;
  /** Of a number. */
  value = 0;
  /** Of a keyword. */
  section: Section = "end";
  startsLine = true;
  /** Where the last `\` comment just before this token begins, or -1. */
  comment = -1;
  readonly source: Source;
  readonly text: string;
  private readonly keywords = new Keywords();
  private position = 0;

  constructor(source: Source) {
    this.source = source;
    this.text = source.text;
    this.advance();
  }

  advance(): void {
    const first = this.position === 0;
    this.startsLine = first;
    this.skipBlanks();
    this.start = this.position;
    this.token = this.scan(first);
    if (this.token !== "label") this.end = this.position;
  }

  is(token: Token): boolean {
    return this.token === token;
  }

  /** Moves past the token if it is this one. */
  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  comparison(): Comparison | undefined {
    const { token } = this;
    return token === "<=" || token === ">=" || token === "=" ? token : undefined;
  }

  atSectionEnd(): boolean {
    return this.token === "keyword" || this.token === "eof";
  }

  /** Whether an operator or "free" follows on the line, which shows that this word is a variable. */
  usedAsName(): boolean {
    return this.skip(USED_AS_NAME, this.end) > this.end;
  }

  spellsKeyword(): boolean {
    return this.keywords.match(this.text, this.start) !== undefined;
  }

  /** Where no variable could stand, a name that is spelt as a section's keyword is that keyword, even in mid-line. */
  takeAsKeyword(only?: Section): boolean {
    const keyword = this.token === "name" ? this.keywords.match(this.text, this.start) : undefined;
    if (!keyword || keyword.end < this.end || (only ? keyword.section !== only : isSense(keyword.section)))
      return false;
    this.token = this.enterSection(keyword);
    this.end = keyword.end;
    return true;
  }

  /** Whether another word follows on the line, as it cannot follow a variable. */
  beforeWord(): boolean {
    return this.skip(NEXT_WORD, this.end) > this.end;
  }

  /** Where a row may begin, its name may hold operators and blanks that no variable's can. */
  takeAsLabel(): boolean {
    if (this.token === "label" || this.atSectionEnd()) return this.token === "label";
    const end = looseLabelEnd(this.text, this.start);
    if (end === this.start) return false;
    this.token = "label";
    this.end = end;
    this.position = colonEnd(this.text, end);
    return true;
  }

  word(): string {
    return this.text.slice(this.start, this.end);
  }

  error(reason: string, code?: string): ParseError {
    return this.source.error(reason, this.start, this.end, code);
  }

  expected(what: string): ParseError {
    if (this.token === "eof") return this.error(`expected ${what}, but the file ends; it may be cut short`);
    return this.error(`expected ${what}, but found ${quote(this.word() + (this.token === "label" ? ":" : ""))}`);
  }

  private skipBlanks(): void {
    const { text } = this;
    this.comment = -1;
    while (this.position < text.length) {
      const code = text.charCodeAt(this.position);
      if (code === NEWLINE) this.startsLine = true;
      if (code <= SPACE) this.position++;
      else if (code === BACKSLASH) this.skipLineComment();
      else if (code === SLASH && text[this.position + 1] === "*") this.skipBlockComment();
      else return;
    }
  }

  private skipLineComment(): void {
    this.comment = this.position;
    const newline = this.text.indexOf("\n", this.position);
    this.position = newline < 0 ? this.text.length : newline;
  }

  private skipBlockComment(): void {
    const { text, position } = this;
    const close = text.indexOf("*/", position + 2);
    if (close < 0) throw this.source.error("this comment is never closed", position, position + 2);
    this.startsLine ||= text.slice(position, close).includes("\n");
    this.position = close + 2;
  }

  private scan(first: boolean): Token {
    const { text, start } = this;
    if (start >= text.length) return "eof";
    const operator = operatorAt(text, start);
    if (operator) {
      this.position = start + operator.length;
      return operator.token;
    }
    const keyword = this.startsLine ? this.keywords.match(text, start) : undefined;
    if (keyword && this.countsAsKeyword(keyword.section, keyword.end, first)) return this.enterSection(keyword);
    this.end = nameEnd(text, start);
    this.position = colonEnd(text, this.end);
    if (this.position > this.end) {
      if (keyword && this.skip(LINE_END, this.position) > this.position) {
        this.source.warn("odd-name", start, `with its colon, ${quote(this.word())} names a row and opens no section`);
      }
      return "label";
    }
    const numberEnd = this.numberEnd();
    return numberEnd > start ? this.scanNumber(numberEnd) : this.scanName();
  }

  /** A sense opens the file and stands nowhere else. Two words are never a name. */
  private countsAsKeyword(section: Section, end: number, first: boolean): boolean {
    if (/\s/.test(this.text.slice(this.start, end))) return true;
    if (first) return colonEnd(this.text, end) === end;
    if (isSense(section) || this.text[end] === "[") return false;
    return this.skip(USED_AS_NAME, end) === end;
  }

  private enterSection({ section, end }: { section: Section; end: number }): Token {
    this.section = section;
    this.position = colonEnd(this.text, end);
    return "keyword";
  }

  /** The start, if no number stands there. Most are digits alone, and need no pattern. */
  private numberEnd(): number {
    const { text, start, end } = this;
    let at = start;
    while (at < end && text.charCodeAt(at) >= ZERO && text.charCodeAt(at) <= NINE) at++;
    return at === end || (at === start && text.charCodeAt(at) !== POINT) ? at : this.skip(NUMBER, start);
  }

  private scanNumber(end: number): Token {
    if (end !== this.end && /[.,'’]/.test(this.text[end] ?? "")) {
      const written = this.text.slice(this.start, nameEnd(this.text, end));
      const spaced = written.replace(/^([\d.]+)(e)/i, "$1 $2");
      const advice =
        spaced !== written && this.text[end] === "." ? `; if it holds a variable, write ${quote(spaced)}` : "";
      throw this.error(whyNotANumber(written) + advice);
    }
    this.position = end;
    this.value = parseNumber(this.text, this.start, end);
    return "number";
  }

  private scanName(): Token {
    const initial = this.text[this.start];
    if (initial === ";") throw this.error("a statement does not end with a semicolon in CPLEX LP format");
    if (initial === "," || initial === ".") throw this.error(`${quote(this.word())} is neither a number nor a name`);
    const length = this.end - this.start;
    const mayBeNumber = initial === "∞" || ((length === 3 || length === 8) && "iInN".includes(initial));
    if (!mayBeNumber || !NUMBER_WORD.test(this.word())) return "name";
    this.value = parseNumber(this.text, this.start, this.end);
    if (Number.isNaN(this.value)) throw this.error(whyNotANumber(this.word()));
    return "number";
  }

  /** Where a sticky pattern's match from `at` ends; `at` itself if there is none. */
  private skip(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : at;
  }
}
