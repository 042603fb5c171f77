import { describe } from "../model-error.js";
import { nearest } from "../nearest.js";
import { add, compare, divide, Fault, multiply, power, type Value } from "./arithmetic.js";
import { FUNCTIONS } from "./functions.js";
import type { Comparison } from "./terms.js";

/** A part of a template, as a function of the template's values. */
type Part<Result = Value> = (values: readonly Value[]) => Result;
export type Template = Part<Value | Comparison>;

/** Text, or the place of a value. */
type Token = string | number;

const TOKEN = /(?:\d[\d_]*\.?\d*|\.\d+)(?:e[+-]?\d+)?|\p{L}[\p{L}\d_]*|[<>!=]=+|\*\*|\S/giu;
const SPELLINGS: Readonly<Record<string, string>> = {
  "≤": "<=",
  "≥": ">=",
  "==": "=",
  "===": "=",
  "−": "-",
  "**": "^",
};
const RELATIONS = ["=", "<=", ">="];

export function parse(strings: readonly string[]): Template {
  const tokens = strings.flatMap((text, k): Token[] => {
    const words = (text.match(TOKEN) ?? []).map((word) => (Object.hasOwn(SPELLINGS, word) ? SPELLINGS[word] : word));
    return k === 0 ? words : [k - 1, ...words];
  });
  return new Parser(tokens).comparison();
}

/** Recursive descent, from the loosest operator to the tightest. */
class Parser {
  private at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  comparison(): Template {
    const sides = [this.sum()];
    const relation = this.take(...RELATIONS);
    if (relation) sides.push(this.sum());
    if (relation && relation !== "=" && this.take(relation)) sides.push(this.sum());
    if (this.at < this.tokens.length) this.refuse("an operator");
    return relation ? (values) => compare(evaluated(sides, values), relation) : sides[0];
  }

  private sum(): Part {
    const [parts, signs] = [[this.product()], [1]];
    for (let sign = this.take("+", "-"); sign; sign = this.take("+", "-")) {
      parts.push(this.product());
      signs.push(sign === "+" ? 1 : -1);
    }
    return parts.length === 1 ? parts[0] : (values) => add(evaluated(parts, values), signs);
  }

  private product(): Part {
    let result = this.signed();
    for (let operator = this.take("*", "/"); operator; operator = this.take("*", "/")) {
      const [left, right, apply] = [result, this.signed(), operator === "*" ? multiply : divide];
      result = (values) => apply(left(values), right(values));
    }
    return result;
  }

  /** -x^2 is -(x^2). */
  private signed(): Part {
    const sign = this.take("+", "-");
    const operand = sign ? this.signed() : this.operand();
    if (sign) return sign === "+" ? operand : (values) => multiply(-1, operand(values));
    if (!this.take("^")) return operand;
    const exponent = this.signed();
    return (values) => power(operand(values), exponent(values));
  }

  private operand(): Part {
    const token = this.tokens[this.at] ?? "";
    if (typeof token === "string" && !/^(\(|\.?\d|\p{L})/u.test(token)) this.refuse("a value");
    this.at++;
    if (typeof token === "number") return (values) => values[token];
    if (token === "(") return this.closed(this.sum());
    const number = Number(token.replaceAll("_", ""));
    return Number.isNaN(number) ? this.call(token) : () => number;
  }

  private call(name: string): Part {
    if (!this.take("(")) throw new Fault(`${describe(name)} is only text. Write a variable or a value as \${${name}}`);
    if (!Object.hasOwn(FUNCTIONS, name)) {
      const near = nearest(name, Object.keys(FUNCTIONS));
      const advice = near ? `Did you mean ${near}?` : `The functions are ${Object.keys(FUNCTIONS).join(", ")}`;
      throw new Fault(`${describe(name)} is not a function. ${advice}`);
    }
    const parts = [this.sum()];
    while (this.take(",")) parts.push(this.sum());
    const { arity = parts.length, apply } = FUNCTIONS[name];
    if (arity !== parts.length) throw new Fault(`${name} takes ${arity === 1 ? "one value" : "two values"}`);
    return this.closed((values) => apply(evaluated(parts, values)));
  }

  private closed(part: Part): Part {
    return this.take(")") ? part : this.refuse('")"');
  }

  private take(...wanted: string[]): string | undefined {
    const found = wanted.find((word) => word === this.tokens[this.at]);
    if (found) this.at++;
    return found;
  }

  private refuse(expected: string): never {
    const token = this.tokens[this.at];
    const found = typeof token === "number" ? `value ${token + 1}` : token ? describe(token) : "the end";
    throw new Fault(`expected ${expected}, but found ${found}${adviseOn(token, expected)}`);
  }
}

function evaluated(parts: readonly Part[], values: readonly Value[]): Value[] {
  return parts.map((part) => part(values));
}

function adviseOn(token: Token | undefined, expected: string): string {
  if (token === "<" || token === ">") return `. A strict bound has no optimum: write ${token}=`;
  if (token === "|") return ". Write abs(…)";
  if (token === undefined || expected === "a value") return "";
  if (RELATIONS.includes(String(token))) return ". Compare two sides, or give a range as in 1 <= … <= 2";
  return /^[(\d\p{L}]/u.test(String(token)) ? ". To multiply, write *" : "";
}
