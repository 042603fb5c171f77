import type { Problem, Sense } from "@mehrotra/core";
import { Columns } from "../build/columns.js";
import { Entries } from "../build/entries.js";
import { detached } from "../build/name-table.js";
import { quote } from "../diagnostics.js";
import type { Source } from "../text/source.js";
import { readBound, takeListedColumn } from "./bounds.js";
import { Constraints, checkSum } from "./constraints.js";
import { readExpression } from "./expression.js";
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
  /** Where each binary column is listed. */
  private readonly binaries = new Map<number, number>();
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
    this.checkEnd();
    this.settleBounds();

    const { sense, offset, objectiveName, hessian } = this;
    const n = this.columns.names.length;
    const Q = hessian.toCsc(n, n, (k, sum) => checkSum(sum, lexer, hessian.offset[k]));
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
    lexer.advance();
    if (section === "minimize" || section === "maximize") this.readObjective(section);
    while (!lexer.atSectionEnd()) {
      if (section === "constraints") this.constraints.readRow();
      else if (section === "bounds") readBound(lexer, columns);
      else if (section === "integers" || section === "binaries") this.readInteger(section);
      else {
        const reason = `the section ${quote(lexer.text.slice(start, end))} is not supported`;
        throw lexer.source.error(reason, start, end, "unsupported");
      }
    }
  }

  private readObjective(sense: Sense): void {
    const { lexer, columns, hessian } = this;
    this.sense = sense;
    if (lexer.is("label")) this.objectiveName = detached(lexer.word());
    lexer.accept("label");
    const add = (j: number, coefficient: number, offset: number): void => {
      columns.cost[j] += coefficient;
      checkSum(columns.cost[j], lexer, offset);
    };
    const { start } = lexer;
    this.offset = readExpression(lexer, columns, { add, hessian }, "left").constant;
    checkSum(this.offset, lexer, start);
    if (!lexer.atSectionEnd()) throw lexer.expected('another term, or "Subject To" on a line of its own');
  }

  private readInteger(section: "integers" | "binaries"): void {
    const { start } = this.lexer;
    const j = takeListedColumn(this.lexer, this.columns);
    this.columns.markInteger(j);
    if (section === "binaries") this.binaries.set(j, start);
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
    const { names, lower, upper } = this.columns;
    for (const [j, offset] of this.columns.loneNegativeUppers()) {
      const message = `${quote(names[j])} has a negative upper bound and its lower bound stays 0, so it has no value`;
      source.warn("negative-upper-bound", offset, message);
    }
    for (const [j, offset] of this.binaries) {
      lower[j] = Math.max(lower[j], 0);
      upper[j] = Math.min(upper[j], 1);
      if (lower[j] === 0 && upper[j] === 1) continue;
      source.warn("bounded-binary", offset, `the binary ${quote(names[j])} keeps its tighter bounds`);
    }
  }
}
