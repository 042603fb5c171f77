import type { Columns } from "../build/columns.js";
import { asBound } from "../limits.js";
import { readSigns, takeColumn } from "./expression.js";
import type { Lexer } from "./lexer.js";
import type { Comparison } from "./operators.js";

const MIRRORED = { "<=": ">=", ">=": "<=", "=": "=" } as const;

/** `x free`, `x ≤ u`, `l ≤ x` or `l ≤ x ≤ u`, with either direction or `=`. */
export function readBound(lexer: Lexer, columns: Columns): void {
  const { start } = lexer;
  const apply = (j: number, comparison: Comparison, value: number): void =>
    columns.bound(j, comparison === "<=" ? undefined : value, comparison === ">=" ? undefined : value, start);

  if (lexer.is("name")) {
    const j = takeListedColumn(lexer, columns);
    if (lexer.word().toLowerCase() === "free" && lexer.accept("name")) columns.bound(j, -Infinity, Infinity, start);
    else apply(j, readComparison(lexer, '<=, >=, = or "free" after the one variable of a bound'), readValue(lexer));
    return;
  }
  const value = readValue(lexer);
  const comparison = readComparison(lexer, "<=, >= or = after the one number of a bound");
  const j = takeListedColumn(lexer, columns);
  apply(j, MIRRORED[comparison], value);
  if (!lexer.comparison()) return;
  if (comparison === "=" || !lexer.accept(comparison)) throw lexer.error("two bounds need <= twice or >= twice");
  apply(j, comparison, readValue(lexer));
}

/** A column that the objective or a row should already have named. */
export function takeListedColumn(lexer: Lexer, columns: Columns): number {
  const { start } = lexer;
  const known = columns.names.count;
  const j = takeColumn(lexer, columns);
  if (j === known)
    lexer.source.warn("new-column", start, () => `${columns.quoted(j)} is in no row and not in the objective`);
  return j;
}

function readComparison(lexer: Lexer, expected: string): Comparison {
  const comparison = lexer.comparison();
  if (!comparison) throw lexer.expected(expected);
  lexer.advance();
  return comparison;
}

function readValue(lexer: Lexer): number {
  const sign = readSigns(lexer);
  const { value, end } = lexer;
  if (!lexer.accept("number")) throw lexer.expected("a number");
  if (lexer.is("name") && lexer.start === end) throw lexer.expected("one number as the bound");
  return asBound(sign < 0 ? 0 - value : value);
}
