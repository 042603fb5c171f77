import type { Problem, Sense } from "@mehrotra/core";
import { Columns, checkSum } from "../build/columns.js";
import { Entries } from "../build/entries.js";
import { detached } from "../build/name-table.js";
import { enlarged, FIRST_CAPACITY } from "../build/room.js";
import { quote } from "../diagnostics.js";
import type { Source } from "../text/source.js";
import { readBound, takeListedColumn } from "./bounds.js";
import { Constraints } from "./constraints.js";
import { checkExponents } from "./exponents.js";
import { readExpression } from "./expression.js";
import { isSense, type Section } from "./keywords.js";
import { Lexer } from "./lexer.js";

const NAME_COMMENT = /^\\ ?Problem name:(.*)/m;

export function readLp(source: Source): Problem {
  return new LpReader(source).read();
}

class LpReader {
  private readonly lexer: Lexer;
  private readonly columns: Columns;
  private readonly constraints: Constraints;
  private readonly hessian = new Entries();
  /** Where each binary column is listed; 0 for the others. */
  private binaryOffset = new Int32Array(FIRST_CAPACITY);
  /** Where each word that opened a section other than the rows' stands. */
  private readonly openings = new Map<string, number>();
  private sense: Sense = "minimize";
  private offset = 0;
  private objectiveName?: string;

  constructor(source: Source) {
    this.lexer = new Lexer(source);
    this.columns = new Columns(source);
    this.constraints = new Constraints(this.lexer, this.columns);
  }

  read(): Problem {
    const { lexer } = this;
    if (!this.atSection()) {
      const foreignComment = "#*/".includes(lexer.text[lexer.start]);
      throw lexer.expected(foreignComment ? "a backslash to open a comment" : "Minimize or Maximize, with no colon");
    }
    const name = detached(NAME_COMMENT.exec(lexer.text.slice(0, lexer.start))?.[1].trim() ?? "");
    while (this.atSection()) this.readSection();
    checkExponents(this.constraints.doubts, this.columns, lexer.source);
    this.checkOpenings();
    this.checkEnd();
    this.settleBounds();

    const { sense, offset, objectiveName, hessian } = this;
    const n = this.columns.names.count;
    const Q = hessian.toCsc(n, n, (k, sum) => checkSum(sum, lexer.source, hessian.offset[k]));
    return {
      sense,
      offset,
      ...this.columns.toFields(),
      ...this.constraints.toFields(),
      ...(Q.values.length > 0 && { Q }),
      ...(name && { name }),
      ...(objectiveName && { objectiveName }),
    };
  }

  private atSection(): boolean {
    return this.lexer.is("keyword") && this.lexer.section !== "end";
  }

  private readSection(): void {
    const { lexer, columns } = this;
    const { section, start, end } = lexer;
    if (!isSense(section) && section !== "constraints") this.openings.set(lexer.word(), start);
    lexer.advance();
    if (isSense(section)) this.readObjective(section);
    while (!this.endsSection(section)) {
      if (section === "constraints") this.constraints.readRow();
      else if (section === "bounds") readBound(lexer, columns);
      else if (section === "integers" || section === "binaries") this.readInteger(section);
      else {
        const reason = `the section ${quote(lexer.text.slice(start, end))} is not supported`;
        throw lexer.source.error(reason, start, end, "unsupported");
      }
    }
  }

  /** Between two statements on one line, a word is a keyword unless something shows it to be a variable. */
  private endsSection(section: Section): boolean {
    const { lexer } = this;
    if (lexer.startsLine || !lexer.is("name") || !lexer.spellsKeyword()) return lexer.atSectionEnd();
    const isList = section === "integers" || section === "binaries";
    return !(isList ? this.columns.names.has(lexer.word()) : lexer.usedAsName()) && lexer.takeAsKeyword();
  }

  private readObjective(sense: Sense): void {
    const { lexer, columns, hessian } = this;
    this.sense = sense;
    if (lexer.takeAsLabel()) this.objectiveName = detached(lexer.word());
    lexer.accept("label");
    const add = (j: number, coefficient: number, offset: number): void => void columns.addCost(j, coefficient, offset);
    const addProduct = (i: number, j: number, coefficient: number, offset: number): void => {
      hessian.add(i, j, i === j ? coefficient : coefficient / 2, offset);
      if (i !== j) hessian.add(j, i, coefficient / 2, offset);
    };
    const doubt = (letter: number): void => this.constraints.doubt(letter);
    const { start } = lexer;
    this.offset = readExpression(lexer, columns, { add, addProduct, doubt }, "objective").constant;
    checkSum(this.offset, lexer.source, start);
    if (!lexer.atSectionEnd()) throw lexer.expected('another term, or "Subject To"');
  }

  private readInteger(section: "integers" | "binaries"): void {
    const { start } = this.lexer;
    const j = takeListedColumn(this.lexer, this.columns);
    this.columns.markInteger(j);
    if (section === "integers") return;
    while (j >= this.binaryOffset.length) this.binaryOffset = enlarged(this.binaryOffset);
    this.binaryOffset[j] = start;
  }

  private checkOpenings(): void {
    for (const [word, offset] of this.openings) {
      if (!this.columns.names.has(word)) continue;
      this.lexer.source.warn("odd-name", offset, `${quote(word)} opens a section here, though it is also a variable`);
    }
  }

  private checkEnd(): void {
    const { source, text, start, end } = this.lexer;
    if (this.lexer.is("eof")) {
      source.warn("missing-end", start - 1, 'there is no "End": the file may be cut short');
      return;
    }
    const stray = /^[ \t]*[^\s\\\p{Cc}]/mu.exec(text.slice(end));
    if (stray) source.warn("text-after-end", end + stray.index, 'the text after "End" is ignored');
  }

  private settleBounds(): void {
    const { source } = this.lexer;
    const { columns } = this;
    const { lower, upper } = columns;
    for (const [j, offset] of this.columns.loneNegativeUppers()) {
      const message = `${columns.quoted(j)} has a negative upper bound and its lower bound stays 0, so it has no value`;
      source.warn("negative-upper-bound", offset, message);
    }
    for (const [j, offset] of this.binaryOffset.entries()) {
      if (offset === 0) continue;
      lower[j] = Math.max(lower[j], 0);
      upper[j] = Math.min(upper[j], 1);
      if (lower[j] === 0 && upper[j] === 1) continue;
      source.warn("bounded-binary", offset, `the binary ${columns.quoted(j)} keeps its tighter bounds`);
    }
  }
}
