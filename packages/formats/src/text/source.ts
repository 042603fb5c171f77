import { ParseError, Warnings } from "../diagnostics.js";

/** A file's text. Readers keep offsets alone; lines and columns are worked out when there is something to say. */
export class Source {
  readonly warnings = new Warnings();
  readonly text: string;
  /** How far the MPS reader got, which may be well past the place of its error. */
  progress = 0;
  private readonly file?: string;

  constructor(text: string, file?: string) {
    this.text = text;
    this.file = file;
  }

  /** An error about the text from `start` up to `end`, or else about the word at `start`. */
  error(reason: string, start: number, end?: number, code?: string): ParseError {
    const text = this.text.slice(start, end ?? start + this.text.slice(start, start + 100).search(/\s|$/));
    return new ParseError(reason, { file: this.file, ...this.locate(start), text }, code);
  }

  /** Only the first few of a kind are listed, so a message that a file may call for millions of times is a function. */
  warn(code: string, offset: number, message: string | (() => string)): void {
    this.warnings.add(code, () => ({
      message: typeof message === "string" ? message : message(),
      line: this.locate(offset).line,
    }));
  }

  private locate(offset: number): { line: number; column: number } {
    let line = 1;
    let lineStart = 0;
    for (let at = this.text.indexOf("\n"); at >= 0 && at < offset; at = this.text.indexOf("\n", at + 1)) {
      line++;
      lineStart = at + 1;
    }
    return { line, column: offset - lineStart + 1 };
  }
}
