import { quote } from "../diagnostics.js";
import { MAX_JSON_VALUES } from "../limits.js";
import type { Source } from "../text/source.js";

export type JsonPath = readonly (string | number)[];
/** Hears of each value, with the offset of its key or, in a list, of itself. */
type Visitor = (path: JsonPath, offset: number) => void;

const DEEPEST = 32;
const BLANKS = /[ \t\r\n]*/y;
const SCALAR = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y;
const STRING_PART = /[ !#-[\]-\uffff]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;

/** Checks JSON text for what `JSON.parse` gives no place for (syntax) or passes in silence (a repeated key). */
export class JsonWalker {
  private readonly source: Source;
  private readonly visit?: Visitor;
  private readonly path: (string | number)[] = [];
  private at = 0;
  private values = 0;

  constructor(source: Source, visit?: Visitor) {
    this.source = source;
    this.visit = visit;
  }

  walk(): void {
    this.skip(BLANKS);
    this.value(this.at);
    if (this.at < this.source.text.length) throw this.expected("the end of the file");
  }

  private value(offset: number): void {
    if (this.path.length > DEEPEST) throw this.source.error("the JSON is nested deeper than any model", offset);
    if (++this.values > MAX_JSON_VALUES) {
      throw this.source.error(
        `more values than the limit of ${MAX_JSON_VALUES / 1e6} million`,
        offset,
        offset,
        "too-large",
      );
    }
    this.visit?.(this.path, offset);
    if (this.accept("{")) this.object();
    else if (this.accept("[")) this.list();
    else if (!this.string() && !this.skip(SCALAR)) throw this.expected("a JSON value");
    this.skip(BLANKS);
  }

  private object(): void {
    if (this.accept("}")) return;
    const keys = new Set<string>();
    do {
      const start = this.at;
      if (!this.string()) throw this.expected("a key in double quotes");
      const written = this.source.text.slice(start + 1, this.at - 1);
      const key: string = written.includes("\\") ? JSON.parse(`"${written}"`) : written;
      if (keys.has(key)) throw this.source.error(`the key ${quote(key)} is given twice`, start, this.at);
      keys.add(key);
      this.skip(BLANKS);
      if (!this.accept(":")) throw this.expected('":"');
      this.child(key, start);
    } while (this.accept(","));
    if (!this.accept("}")) throw this.expected('"," or "}"');
  }

  private list(): void {
    if (this.accept("]")) return;
    let index = 0;
    do this.child(index++, this.at);
    while (this.accept(","));
    if (!this.accept("]")) throw this.expected('"," or "]"');
  }

  private child(step: string | number, offset: number): void {
    this.path.push(step);
    this.value(offset);
    this.path.pop();
  }

  private string(): boolean {
    if (this.source.text[this.at] !== '"') return false;
    this.at++;
    while (this.source.text[this.at] !== '"') if (!this.skip(STRING_PART)) throw this.expected("a closing quote");
    this.at++;
    return true;
  }

  private accept(punctuation: string): boolean {
    if (this.source.text[this.at] !== punctuation) return false;
    this.at++;
    this.skip(BLANKS);
    return true;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.source.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private expected(what: string): Error {
    const { source, at } = this;
    if (at >= source.text.length) return source.error(`expected ${what}, but the file ends; it may be cut short`, at);
    const word = /^.[^\s,:{}[\]]*/s.exec(source.text.slice(at, at + 100))?.[0] ?? "";
    return source.error(`expected ${what}, but found ${quote(word)}${advise(source.text, at)}`, at, at + word.length);
  }
}

function advise(text: string, at: number): string {
  const before = text.slice(Math.max(0, at - 200), at);
  const after = text.slice(at, at + 10);
  if (/\d,$/.test(before) && /^\d/.test(after)) return ": write a decimal point, not a comma";
  if (/,\s*$/.test(before) && /^[}\]]/.test(after)) return ": remove the comma before it";
  if (/^-?Infinity/.test(after)) return ": write null for no bound";
  return after[0] === "/" ? ": JSON has no comments" : "";
}
