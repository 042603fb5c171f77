import type { Problem } from "@mehrotra/core";
import { type Columns, checkCount } from "../build/columns.js";
import { Entries } from "../build/entries.js";
import { NameTable } from "../build/name-table.js";
import { quote } from "../diagnostics.js";
import { asBound } from "../limits.js";
import { readExpression, type Sink } from "./expression.js";
import { UPPER_SIDE_COMMENT } from "./keywords.js";
import type { Comparison, Lexer } from "./lexer.js";

type Interval = [lower: number, upper: number];

/** The rows under Subject To. */
export class Constraints implements Sink {
  private readonly entries = new Entries();
  private readonly labels = new NameTable();
  private readonly names: (string | undefined)[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly lexer: Lexer;
  private readonly columns: Columns;
  private lastRowStart = 0;

  constructor(lexer: Lexer, columns: Columns) {
    this.lexer = lexer;
    this.columns = columns;
  }

  add(column: number, coefficient: number, offset: number): void {
    this.entries.add(this.names.length, column, coefficient, offset);
  }

  readRow(): void {
    const { lexer } = this;
    const { start, comment } = lexer;
    checkCount(this.names.length, "rows", lexer.source, start);
    const rowStart = this.entries.count;
    const name = this.readLabel();
    const [lower, upper] = this.readRelation();
    if (lexer.is("->")) throw lexer.error("indicator constraints are not supported", "unsupported");
    if (!lexer.startsLine && !lexer.is("label") && !lexer.is("eof")) throw lexer.expected("the end of the row");
    if (lower === Infinity || upper === -Infinity) {
      throw lexer.source.error("no value of this row can meet its infinite right-hand side", start);
    }
    const marked = comment >= 0 && lexer.text.startsWith(UPPER_SIDE_COMMENT, comment);
    if (marked && lower === -Infinity && this.upper.at(-1) === Infinity && this.repeatsLastRow(rowStart)) {
      this.upper[this.upper.length - 1] = upper;
      this.entries.count = rowStart;
      return;
    }
    this.lastRowStart = rowStart;
    this.names.push(name);
    this.lower.push(lower);
    this.upper.push(upper);
  }

  private readLabel(): string | undefined {
    const { lexer, labels } = this;
    if (!lexer.is("label")) return undefined;
    const name = lexer.word();
    if (labels.find(name) >= 0) throw lexer.error(`row ${quote(name)} is declared twice`);
    lexer.advance();
    return labels.names[labels.add(name)];
  }

  /** `terms ≤ number`, or `number ≤ terms ≤ number`. */
  private readRelation(): Interval {
    const { lexer, columns } = this;
    const { start } = lexer;
    const left = readExpression(lexer, columns, this, "left");
    const comparison = this.readComparison();
    const right = readExpression(lexer, columns, this, "right");
    if (right.firstVariable < 0 && (left.firstVariable >= 0 || lexer.startsLine || !lexer.comparison())) {
      checkSum(left.constant, lexer, start);
      return toInterval(comparison, asBound(right.constant) - left.constant);
    }
    if (left.firstVariable >= 0 || !lexer.comparison()) throw this.variableOnRight(right.firstVariable);
    if (comparison === "=" || lexer.comparison() !== comparison) {
      throw lexer.error("a row with two sides needs <= twice or >= twice");
    }
    this.readComparison();
    const last = readExpression(lexer, columns, this, "right");
    if (last.firstVariable >= 0) throw this.variableOnRight(last.firstVariable);
    checkSum(right.constant, lexer, start);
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

  toFields(): Pick<Problem, "A" | "rowLower" | "rowUpper" | "rowNames"> {
    const { entries, names, columns, lexer } = this;
    return {
      A: entries.toCsc(names.length, columns.names.length, (k, sum) => checkSum(sum, lexer, entries.offset[k])),
      rowLower: new Float64Array(this.lower),
      rowUpper: new Float64Array(this.upper),
      rowNames: names.map((name, i) => name ?? this.unusedName(`c${i + 1}`)),
    };
  }

  private unusedName(wanted: string): string {
    let name = wanted;
    while (this.labels.find(name) >= 0) name += "_";
    return name;
  }
}

function toInterval(comparison: Comparison, value: number): Interval {
  return [comparison === "<=" ? -Infinity : value, comparison === ">=" ? Infinity : value];
}

export function checkSum(sum: number, lexer: Lexer, offset: number): void {
  if (!Number.isFinite(sum)) throw lexer.source.error("the terms do not have a finite sum", offset);
}
