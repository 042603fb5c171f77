import type { Columns } from "../build/columns.js";
import { hashOf } from "../build/name-table.js";
import { quote } from "../diagnostics.js";
import { doubtfulExponent } from "./exponents.js";
import type { Lexer } from "./lexer.js";
import { mayBeOdd, oddness } from "./names.js";

/** A "middle" follows a comparison with no variable before it, so it is a right side or the terms of a two-sided row. */
type Place = "objective" | "left" | "middle" | "right";

/** Where an expression's terms go. */
export interface Sink {
  add(column: number, coefficient: number, offset: number): void;
  /** Hears the result of `doubtfulExponent`. */
  doubt(letter: number): void;
  /** A term in brackets, as it is written. */
  addProduct(first: number, second: number, coefficient: number, offset: number): void;
}

export interface Expression {
  readonly constant: number;
  /** Where its first variable stands, or -1. */
  readonly firstVariable: number;
}

const BRACKET_FORM = "[ 2 x ^ 2 + 6 x * y ] / 2";
const ROW_BRACKET_FORM = "[ x ^ 2 + 3 x * y ]";

/** Any run of signs, as 1 or -1; 0 where there is none. */
export function readSigns(lexer: Lexer): number {
  let sign = 0;
  for (; lexer.is("+") || lexer.is("-"); lexer.advance()) sign = (sign || 1) * (lexer.is("-") ? -1 : 1);
  return sign;
}

/** The column that the current name stands for, created if it is new. */
export function takeColumn(lexer: Lexer, columns: Columns): number {
  if (!lexer.is("name")) throw lexer.expected("a variable");
  const { text, start, end } = lexer;
  const hash = hashOf(text, start, end);
  let j = columns.names.find(text, start, end, hash);
  if (j < 0) {
    if (mayBeOdd(text, start, end)) checkNewName(lexer, columns);
    j = columns.create(start, end, hash);
  }
  lexer.advance();
  return j;
}

function checkNewName(lexer: Lexer, columns: Columns): void {
  const name = lexer.word();
  if (name[0] === "(" && !name.includes(")")) throw lexer.error("parentheses do not group terms: multiply them out");
  const remark = oddness(name, (part) => columns.names.has(part));
  if (remark) lexer.source.warn("odd-name", lexer.start, remark);
}

/**
 * A sum of terms, possibly empty. On the right of a comparison it ends with its line while it is only a constant,
 * since the next line's sign may open a new row.
 */
export function readExpression(lexer: Lexer, columns: Columns, sink: Sink, place: Place): Expression {
  let constant = 0;
  let firstVariable = -1;
  for (let first = true; ; first = false) {
    const mayEnd = (place === "right" || place === "middle") && firstVariable < 0;
    if (mayEnd && !first && lexer.startsLine) break;
    const sign = readSigns(lexer);
    if (sign === 0 && !startsUnsignedTerm(lexer, place, first)) break;
    if (lexer.is("[")) {
      if (firstVariable < 0) firstVariable = lexer.start;
      readBracket(lexer, columns, sink, sign || 1);
      closeBracket(lexer, place);
      continue;
    }
    const { start, end } = lexer;
    const numbered = lexer.is("number");
    const coefficient = (sign || 1) * (numbered ? lexer.value : 1);
    if (lexer.accept("number") && !lexer.accept("*")) {
      const isConstant = !lexer.is("name") || (mayEnd && lexer.startsLine) || followsExpression(lexer, place, end);
      // An exponent takes three characters at least.
      if (place !== "right" && end - start > 2) sink.doubt(doubtfulExponent(lexer.text, start, end, isConstant));
      if (isConstant) {
        constant += coefficient;
        if (Number.isNaN(constant)) throw lexer.source.error("infinite constants of both signs have no sum", start);
        continue;
      }
    }
    if (!Number.isFinite(coefficient)) throw lexer.source.error("a coefficient must be finite", start);
    if (firstVariable < 0) firstVariable = lexer.start;
    sink.add(takeColumn(lexer, columns), coefficient, start);
    if (lexer.is("^") || lexer.is("*")) {
      const example = place === "objective" ? BRACKET_FORM : ROW_BRACKET_FORM;
      throw lexer.error(`a coefficient goes before its variable, and products in brackets, as in ${example}`);
    }
  }
  if (lexer.is("/")) throw lexer.error("there is no division: write the coefficient as a decimal");
  return { constant, firstVariable };
}

/** After the first term, only a number that starts a line does without its sign, as in some files from Pyomo. */
function startsUnsignedTerm(lexer: Lexer, place: Place, first: boolean): boolean {
  if (!lexer.is("number") && !lexer.is("name") && !lexer.is("[")) return false;
  if (first) return !(place === "objective" && followsExpression(lexer, place, -1));
  if (lexer.is("number") && lexer.startsLine) return true;
  if (lexer.takeAsKeyword() || (place === "right" && lexer.takeAsLabel())) return false;
  if (!lexer.is("[")) throw lexer.expected("an operator such as + or <= between terms");
  if (place === "objective" || place === "left") throw lexer.expected("+ or - between terms");
  return true;
}

/** Whether a name that could be a term's variable is rather the start of what comes next on the same line. */
function followsExpression(lexer: Lexer, place: Place, numberEnd: number): boolean {
  if (place === "left" || lexer.start === numberEnd) return false;
  if (place === "objective") return lexer.spellsKeyword() && lexer.beforeWord() && lexer.takeAsKeyword("constraints");
  return (
    ((place === "right" || !lexer.usedAsName()) && lexer.takeAsKeyword()) || (place === "right" && lexer.takeAsLabel())
  );
}

/** `[ a x ^ 2 + b x * y`, up to the closing bracket. */
function readBracket(lexer: Lexer, columns: Columns, sink: Sink, outerSign: number): void {
  lexer.advance();
  for (let first = true; !lexer.is("]"); first = false) {
    const sign = readSigns(lexer);
    if (sign === 0 && !first && !(lexer.is("number") && lexer.startsLine)) throw lexer.expected("+, - or ]");
    const { start } = lexer;
    const coefficient = outerSign * (sign || 1) * (lexer.is("number") ? lexer.value : 1);
    if (!Number.isFinite(coefficient)) throw lexer.error("a coefficient must be finite");
    const { end } = lexer;
    if (lexer.accept("number") && !lexer.accept("*") && !lexer.is("name")) throw noVariable(lexer, start, end);
    const i = takeColumn(lexer, columns);
    const j = lexer.accept("*") ? takeColumn(lexer, columns) : readSquare(lexer, i);
    sink.addProduct(i, j, coefficient, start);
  }
}

/** The objective's bracket is halved, and a row's is not. */
function closeBracket(lexer: Lexer, place: Place): void {
  const close = lexer.start;
  lexer.advance();
  if (place !== "objective") {
    if (lexer.is("/")) throw lexer.error(`in a row the bracket is not halved: x² + 3xy is ${ROW_BRACKET_FORM}`);
  } else if (!lexer.accept("/") || !acceptTwo(lexer)) {
    const reason = `"/ 2" must follow the bracket, with its coefficients doubled: x² + 3xy is ${BRACKET_FORM}`;
    throw lexer.source.error(reason, close, close + 1);
  }
}

function readSquare(lexer: Lexer, column: number): number {
  if (!lexer.accept("^") || !acceptTwo(lexer)) throw lexer.expected("a square or a product, as in x ^ 2 or x * y");
  return column;
}

function acceptTwo(lexer: Lexer): boolean {
  return lexer.value === 2 && lexer.accept("number");
}

function noVariable(lexer: Lexer, start: number, end: number): Error {
  const number = lexer.text.slice(start, end);
  if (!/e/i.test(number)) return lexer.expected("a variable");
  const reason = `expected a variable after the number ${quote(number)}; if it holds one, write ${quote(number.replace(/e/i, " $&"))}`;
  return lexer.source.error(reason, start, end);
}
