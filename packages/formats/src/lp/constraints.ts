import { type Problem, type QuadraticRow, toQuadraticRow } from "@mehrotra/core";
import { type Columns, checkSum, tooMany } from "../build/columns.js";
import { Entries } from "../build/entries.js";
import { hashOf, NameTable } from "../build/name-table.js";
import { enlarged, FIRST_CAPACITY } from "../build/room.js";
import { quote } from "../diagnostics.js";
import { asBound, MAX_NAMES } from "../limits.js";
import { readExpression, type Sink } from "./expression.js";
import { UPPER_SIDE_COMMENT } from "./keywords.js";
import type { Lexer } from "./lexer.js";
import type { Comparison } from "./operators.js";

type Interval = [lower: number, upper: number];

/** The rows under Subject To. */
export class Constraints implements Sink {
  /** For `checkExponents`. */
  readonly doubts: number[] = [];
  private readonly entries = new Entries();
  /** Of the row being read. */
  private readonly products = new Entries();
  private readonly quadraticRows: QuadraticRow[] = [];
  private readonly labels: NameTable;
  private count = 0;
  /** An index of `labels`, or -1. */
  private label = new Int32Array(FIRST_CAPACITY);
  private lower = new Float64Array(FIRST_CAPACITY);
  private upper = new Float64Array(FIRST_CAPACITY);
  private readonly lexer: Lexer;
  private readonly columns: Columns;
  private lastRowStart = 0;

  constructor(lexer: Lexer, columns: Columns) {
    this.lexer = lexer;
    this.columns = columns;
    this.labels = new NameTable(lexer.text);
  }

  add(column: number, coefficient: number, offset: number): void {
    this.entries.add(this.count, column, coefficient, offset);
  }

  addProduct(first: number, second: number, coefficient: number, offset: number): void {
    this.products.add(first, second, coefficient, offset);
  }

  doubt(letter: number): void {
    if (letter >= 0) this.doubts.push(letter);
  }

  readRow(): void {
    const { lexer } = this;
    const { start, comment } = lexer;
    const rowStart = this.entries.count;
    const label = this.readLabel();
    const [lower, upper] = this.readRelation();
    if (lexer.is("->")) throw lexer.error("indicator constraints are not supported", "unsupported");
    if (!lexer.startsLine && !lexer.is("label") && !lexer.atSectionEnd()) throw lexer.expected("the end of the row");
    if (lower === Infinity || upper === -Infinity) {
      throw lexer.source.error("no value of this row can meet its infinite right-hand side", start);
    }
    const products = this.takeProducts(start);
    const marked = comment >= 0 && lexer.text.startsWith(UPPER_SIDE_COMMENT, comment);
    const isUpperSide = marked && lower === -Infinity && this.upper[this.count - 1] === Infinity;
    if (isUpperSide && this.repeatsLastRow(rowStart) && this.repeatsLastProducts(products)) {
      this.upper[this.count - 1] = upper;
      this.entries.count = rowStart;
      return;
    }
    this.lastRowStart = rowStart;
    if (products) this.quadraticRows.push(products);
    if (this.count === MAX_NAMES) throw tooMany("rows", lexer.source, start);
    if (this.count === this.label.length) {
      this.label = enlarged(this.label);
      this.lower = enlarged(this.lower);
      this.upper = enlarged(this.upper);
    }
    this.label[this.count] = label;
    this.lower[this.count] = lower;
    this.upper[this.count++] = upper;
  }

  private takeProducts(rowOffset: number): QuadraticRow | undefined {
    const { count, row, column, value } = this.products;
    if (count === 0) return undefined;
    this.products.count = 0;
    const [first, second, values] = [row, column, value].map((list) => list.subarray(0, count));
    const products = toQuadraticRow({ row: this.count, first, second, values });
    for (const sum of products.values) checkSum(sum, this.lexer.source, rowOffset);
    return products.values.length > 0 ? products : undefined;
  }

  private readLabel(): number {
    const { lexer, labels } = this;
    if (!lexer.takeAsLabel()) return -1;
    const { text, start, end } = lexer;
    const hash = hashOf(text, start, end);
    if (labels.find(text, start, end, hash) >= 0) throw lexer.error(`row ${quote(lexer.word())} is declared twice`);
    lexer.advance();
    return labels.add(start, end, hash);
  }

  /** `terms ≤ number`, or `number ≤ terms ≤ number`. */
  private readRelation(): Interval {
    const { lexer, columns, doubts } = this;
    const { start } = lexer;
    const beforeLeft = doubts.length;
    const left = readExpression(lexer, columns, this, "left");
    const comparison = this.readComparison();
    const beforeRight = doubts.length;
    const right = readExpression(lexer, columns, this, left.firstVariable < 0 ? "middle" : "right");
    if (right.firstVariable < 0 && (left.firstVariable >= 0 || lexer.startsLine || !lexer.comparison())) {
      // No variable was meant where none may stand.
      if (doubts.length > beforeRight) doubts.length = beforeRight;
      checkSum(left.constant, lexer.source, start);
      return toInterval(comparison, asBound(right.constant) - left.constant);
    }
    if (left.firstVariable >= 0 || !lexer.comparison()) throw this.variableOnRight(right.firstVariable);
    if (comparison === "=" || lexer.comparison() !== comparison) {
      throw lexer.error("a row with two sides needs <= twice or >= twice");
    }
    this.readComparison();
    const last = readExpression(lexer, columns, this, "right");
    if (last.firstVariable >= 0) throw this.variableOnRight(last.firstVariable);
    doubts.splice(beforeLeft, beforeRight - beforeLeft);
    checkSum(right.constant, lexer.source, start);
    const ends: Interval = [asBound(left.constant) - right.constant, asBound(last.constant) - right.constant];
    return comparison === "<=" ? ends : [ends[1], ends[0]];
  }

  private readComparison(): Comparison {
    const { lexer } = this;
    const comparison = lexer.comparison();
    if (!comparison) throw lexer.expected("<=, >= or =");
    lexer.advance();
    if (!lexer.is("+") && !lexer.is("-") && !lexer.is("number") && !lexer.is("name") && !lexer.is("[")) {
      throw lexer.expected("a number");
    }
    return comparison;
  }

  private variableOnRight(offset: number): Error {
    return this.lexer.source.error("a variable stands on the right side: move it to the left", offset);
  }

  private repeatsLastRow(rowStart: number): boolean {
    const { count, column, value } = this.entries;
    const length = count - rowStart;
    if (length !== rowStart - this.lastRowStart) return false;
    for (let k = rowStart; k < count; k++) {
      if (column[k] !== column[k - length] || value[k] !== value[k - length]) return false;
    }
    return true;
  }

  private repeatsLastProducts(products: QuadraticRow | undefined): boolean {
    const last = this.quadraticRows.at(-1);
    if (!products || last?.row !== this.count - 1) return !products && last?.row !== this.count - 1;
    return (["first", "second", "values"] as const).every(
      (part) =>
        last[part].length === products[part].length && last[part].every((value, k) => value === products[part][k]),
    );
  }

  toFields(): Pick<Problem, "A" | "rowLower" | "rowUpper" | "rowNames" | "quadraticRows"> {
    const { entries, count, label, labels, columns, lexer, quadraticRows } = this;
    return {
      ...(quadraticRows.length > 0 && { quadraticRows }),
      A: entries.toCsc(count, columns.names.count, (k, sum) => checkSum(sum, lexer.source, entries.offset[k])),
      rowLower: this.lower.slice(0, count),
      rowUpper: this.upper.slice(0, count),
      rowNames: Array.from({ length: count }, (_, i) =>
        label[i] < 0 ? this.unusedName(`c${i + 1}`) : labels.name(label[i]),
      ),
    };
  }

  private unusedName(wanted: string): string {
    let name = wanted;
    while (this.labels.has(name)) name += "_";
    return name;
  }
}

function toInterval(comparison: Comparison, value: number): Interval {
  return [comparison === "<=" ? -Infinity : value, comparison === ">=" ? Infinity : value];
}
