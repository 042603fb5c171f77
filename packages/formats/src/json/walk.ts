import { hashOf, NameTable } from "../build/name-table.js";
import { enlarged, FIRST_CAPACITY } from "../build/room.js";
import { quote } from "../diagnostics.js";
import { LONG_STRING, MAX_JSON_KEYS, MAX_JSON_VALUES, MAX_LONG_STRINGS } from "../limits.js";
import type { Source } from "../text/source.js";

export type JsonPath = readonly (string | number)[];
/** Hears of each value, with the offset of its key or, in a list, of itself. */
export type Visitor = (path: JsonPath, offset: number) => void;

const DEEPEST = 32;
const SCALAR = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y;
const ESCAPE = /\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;
/** Besides JSON's own blanks, the non-breaking and zero-width ones of editors and web pages. */
const ODD_BLANK = /[\xa0\u2000-\u200b\u202f\u3000\ufeff]+/y;
const COMMENT = /(?:\/\/|#)[^\n]*/y;
const SPACE = 32;
const QUOTE = 34;
const BACKSLASH = 92;

/**
 * Checks JSON text, with a place for every fault, and finds what people type that `JSON.parse` would refuse. Without a
 * visitor it makes no strings, so a file past the limits is refused before it fills the heap.
 */
export class JsonWalker {
  /** In all objects together. */
  keys = 0;
  /** The start and then the end of each comment, trailing comma and odd blank. */
  private extras = new Int32Array(FIRST_CAPACITY);
  private extraCount = 0;
  private readonly source: Source;
  private readonly text: string;
  private readonly visit?: Visitor;
  private readonly path: (string | number)[] = [];
  private readonly longStrings: NameTable;
  private at = 0;
  private values = 0;

  constructor(source: Source, visit?: Visitor) {
    this.source = source;
    this.text = source.text;
    this.visit = visit;
    this.longStrings = new NameTable(source.text);
  }

  walk(): void {
    this.skipBlanks();
    this.value(this.at, 0);
    if (this.at < this.text.length) throw this.expected("the end of the file");
  }

  /** After the walk: the text without its extras, which is strict JSON. */
  strictText(): string {
    // No two overlap, so their edges sort into the bounds of what lies between them.
    const edges = this.extras.subarray(0, this.extraCount).sort();
    const parts = [this.text.slice(0, edges[0])];
    for (let k = 1; k < edges.length; k += 2) parts.push(this.text.slice(edges[k], edges[k + 1]));
    return parts.join("");
  }

  private noteExtra(start: number, end: number): void {
    if (this.extraCount === this.extras.length) this.extras = enlarged(this.extras);
    this.extras[this.extraCount++] = start;
    this.extras[this.extraCount++] = end;
    const char = this.text[start];
    if (char === ",")
      this.source.warn("trailing-comma", start, "strict JSON has no comma before a closing bracket; it is ignored");
    else if (char <= "~") this.source.warn("json-comment", start, "strict JSON has no comments; this one is ignored");
  }

  private value(offset: number, depth: number): void {
    if (depth > DEEPEST) throw this.source.error("the JSON is nested deeper than any model", offset);
    if (++this.values > MAX_JSON_VALUES) {
      throw this.tooLarge(`more values than the limit of ${MAX_JSON_VALUES / 1e6} million`, offset);
    }
    this.visit?.(this.path, offset);
    if (this.accept("{")) this.object(depth);
    else if (this.accept("[")) this.list(depth);
    else if (!this.string() && !this.skip(SCALAR)) throw this.expected("a JSON value");
    this.skipBlanks();
  }

  private object(depth: number): void {
    for (let count = 0; this.hasItem(count, "}"); count++) {
      const start = this.at;
      if (count === MAX_JSON_KEYS) {
        const reason = `more keys in one object than the limit of ${MAX_JSON_KEYS / 1e6} million`;
        throw this.tooLarge(`${reason}: use a list, or MPS`, start);
      }
      if (!this.string()) throw this.expected("a key in double quotes");
      const key: string = this.visit ? JSON.parse(this.text.slice(start, this.at)) : "";
      this.keys++;
      this.skipBlanks();
      if (!this.accept(":")) throw this.expected('":"');
      this.child(key, start, depth);
    }
  }

  private list(depth: number): void {
    for (let index = 0; this.hasItem(index, "]"); index++) this.child(index, this.at, depth);
  }

  /** Passes what follows `count` items: a comma, or the closing bracket, or both. */
  private hasItem(count: number, close: string): boolean {
    if (this.accept(close)) return false;
    if (count === 0) return true;
    const comma = this.at;
    if (!this.accept(",")) throw this.expected(`"," or "${close}"`);
    if (!this.accept(close)) return true;
    this.noteExtra(comma, comma + 1);
    return false;
  }

  private child(step: string | number, offset: number, depth: number): void {
    this.path[depth] = step;
    if (this.visit) this.path.length = depth + 1;
    this.value(offset, depth + 1);
  }

  private string(): boolean {
    const { text, at: start } = this;
    if (text.charCodeAt(start) !== QUOTE) return false;
    this.at++;
    for (let code = text.charCodeAt(this.at); code !== QUOTE; code = text.charCodeAt(this.at)) {
      if (code >= SPACE && code !== BACKSLASH) this.at++;
      else if (!this.skip(ESCAPE)) throw this.expected("a closing quote");
    }
    if (this.at++ - start > LONG_STRING) this.countLongString(start);
    return true;
  }

  private countLongString(start: number): void {
    const { longStrings, text, at } = this;
    const hash = hashOf(text, start, at);
    if (longStrings.find(text, start, at, hash) >= 0 || longStrings.add(start, at, hash) < MAX_LONG_STRINGS) return;
    throw this.tooLarge(`more than ${MAX_LONG_STRINGS} names of over ${LONG_STRING} characters: shorten them`, start);
  }

  private accept(punctuation: string): boolean {
    if (this.text[this.at] !== punctuation) return false;
    this.at++;
    this.skipBlanks();
    return true;
  }

  private skipBlanks(): void {
    while (this.at < this.text.length) {
      const start = this.at;
      const char = this.text[start];
      if (char === " " || char === "\n" || char === "\r" || char === "\t") this.at++;
      else if (char === "/" || char === "#" ? this.skipComment() : char > "~" && this.skip(ODD_BLANK)) {
        this.noteExtra(start, this.at);
      } else return;
    }
  }

  private skipComment(): boolean {
    if (!this.text.startsWith("/*", this.at)) return this.skip(COMMENT);
    const close = this.text.indexOf("*/", this.at + 2);
    if (close < 0) throw this.source.error("this comment is never closed", this.at, this.at + 2);
    this.at = close + 2;
    return true;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private tooLarge(reason: string, offset: number): Error {
    return this.source.error(reason, offset, offset, "too-large");
  }

  private expected(what: string): Error {
    const { source, text, at } = this;
    if (at >= text.length) return source.error(`expected ${what}, but the file ends; it may be cut short`, at);
    const word = /^.[^\s,:{}[\]]*/s.exec(text.slice(at, at + 100))?.[0] ?? "";
    return source.error(`expected ${what}, but found ${quote(word)}${advise(text, at)}`, at, at + word.length);
  }
}

function advise(text: string, at: number): string {
  const before = text.slice(Math.max(0, at - 200), at);
  const after = text.slice(at, at + 10);
  if (/\d,$/.test(before) && /^\d/.test(after)) return ": write a decimal point, not a comma";
  if (/^['‘’“”„]/.test(after)) return ': write straight double quotes (")';
  return /^-?Infinity/.test(after) ? ": write null for no bound" : "";
}
