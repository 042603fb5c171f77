import { type ParseError, quote } from "../diagnostics.js";
import { parseNumber, whyNotANumber } from "../text/number.js";
import type { Source } from "../text/source.js";
import { Keywords, type Section } from "./keywords.js";

export type Comparison = "<=" | ">=" | "=";
type Operator = Comparison | "+" | "-" | "*" | "/" | "^" | "[" | "]" | ":" | "->";
export type Token = Operator | "number" | "name" | "label" | "keyword" | "eof";

/** With the typographic forms that come of pasting from a document. */
const OPERATORS: Readonly<Record<string, Operator | undefined>> = {
  "+": "+",
  "-": "-",
  "−": "-",
  "–": "-",
  "—": "-",
  "*": "*",
  "×": "*",
  "·": "*",
  "/": "/",
  "^": "^",
  "<": "<=",
  "≤": "<=",
  ">": ">=",
  "≥": ">=",
  "=": "=",
  "[": "[",
  "]": "]",
  ":": ":",
};
const DIGRAPH = /<=|=<|>=|=>|==|->/y;
const DIGRAPHS: Readonly<Record<string, Operator>> = {
  "<=": "<=",
  "=<": "<=",
  ">=": ">=",
  "=>": ">=",
  "==": "=",
  "->": "->",
};

/** A stretch of name characters, or a subscript such as `[a-b,1]`. */
const NAME_PART = /[^\0- +\-−–—*×·^<>≤≥=:\\[\]]+|\[[^\0- [\]^*]*\]/y;
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+\-−–]?\d+)?/iy;
const NUMBER_WORD = /^(?:inf|infinity|∞|nan)$/i;
const LINE_END = /[ \t\r]*\n/y;
const COLON = /[ \t]*:/y;
/** What shows that a word at the start of a line is a variable after all. */
const USED_AS_NAME = /[ \t]*(?:[:+\-−*^<>≤≥=]|free(?!\S))/iy;
const NEWLINE = 10;
const SPACE = 32;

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
      else if (text[this.position] === "\\") this.skipLineComment();
      else if (text[this.position] === "/" && text[this.position + 1] === "*") this.skipBlockComment();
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
    const operator = OPERATORS[text[start]];
    if (operator) {
      const digraph = this.skip(DIGRAPH, start) > start;
      this.position = start + (digraph ? 2 : 1);
      return digraph ? DIGRAPHS[text.slice(start, start + 2)] : operator;
    }
    const keyword = this.startsLine ? this.keywords.match(text, start) : undefined;
    if (keyword && this.countsAsKeyword(keyword.section, keyword.end, first)) {
      this.section = keyword.section;
      this.position = this.skip(COLON, keyword.end);
      return "keyword";
    }
    this.end = this.nameEnd();
    this.position = this.skip(COLON, this.end);
    if (this.position > this.end) {
      if (keyword && this.skip(LINE_END, this.position) > this.position) {
        this.source.warn("odd-name", start, `with its colon, ${quote(this.word())} names a row and opens no section`);
      }
      return "label";
    }
    const numberEnd = this.skip(NUMBER, start);
    return numberEnd > start ? this.scanNumber(numberEnd) : this.scanName();
  }

  /** A sense opens the file and stands nowhere else. Two words are never a name. */
  private countsAsKeyword(section: Section, end: number, first: boolean): boolean {
    if (/\s/.test(this.text.slice(this.start, end))) return true;
    if (first) return this.skip(COLON, end) === end;
    if (section === "minimize" || section === "maximize" || this.text[end] === "[") return false;
    return this.skip(USED_AS_NAME, end) === end;
  }

  private nameEnd(): number {
    let end = this.start;
    for (let next = this.skip(NAME_PART, end); next > end; next = this.skip(NAME_PART, end)) end = next;
    return this.text[end] === "*" && this.text[end - 1] === "/" ? end - 1 : end;
  }

  private scanNumber(end: number): Token {
    if (end < this.end && /[.,'’]/.test(this.text[end])) throw this.error(whyNotANumber(this.word()));
    this.position = end;
    this.value = parseNumber(this.text, this.start, end);
    return "number";
  }

  private scanName(): Token {
    const initial = this.text[this.start];
    if (initial === ";") throw this.error("a statement does not end with a semicolon in CPLEX LP format");
    if (initial === "," || initial === ".") throw this.error(`${quote(this.word())} is neither a number nor a name`);
    if (!"iInN∞".includes(initial) || !NUMBER_WORD.test(this.word())) return "name";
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
