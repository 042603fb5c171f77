import { MehrotraError } from "@mehrotra/core";

/** Something the reader or writer decided that another program might decide otherwise. Plain data. */
export interface Warning {
  /** Stable, unlike the message. */
  readonly code: string;
  readonly message: string;
  /** Counts from 1. Absent where the warning is about the whole file. */
  readonly line?: number;
}

export interface Place {
  readonly file?: string;
  /** Counts from 1. */
  readonly line: number;
  /** Counts characters from 1. */
  readonly column: number;
  /** The offending text, cut short where it is long. */
  readonly text: string;
}

/** A file that cannot be read. The message is one line that begins with the place. */
export class ParseError extends MehrotraError implements Place {
  override name = "ParseError";
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  readonly text: string;

  constructor(reason: string, { file, line, column, text }: Place, code = "parse-error") {
    const place = file === undefined ? `line ${line}, column ${column}` : `${printable(file)}:${line}:${column}`;
    super(code, `${place}: ${reason}`);
    if (file !== undefined) this.file = file;
    this.line = line;
    this.column = column;
    this.text = shorten(text);
  }
}

const LONGEST_QUOTE = 60;

function shorten(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** Control characters as escapes, so that a file's text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);
}

export function quote(text: string): string {
  return `"${printable(shorten(text))}"`;
}

const LISTED_OF_A_KIND = 5;

/** Lists the first few warnings of each kind and counts the rest, so that a large file cannot flood the caller. */
export class Warnings {
  private readonly listed: Warning[] = [];
  private readonly counts = new Map<string, number>();

  add(code: string, describe: () => Omit<Warning, "code">): void {
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count <= LISTED_OF_A_KIND) this.listed.push({ code, ...describe() });
  }

  toArray(): Warning[] {
    const unlisted = [...this.counts].filter(([, count]) => count > LISTED_OF_A_KIND);
    return this.listed.concat(
      unlisted.map(([code, count]) => ({ code, message: `${count - LISTED_OF_A_KIND} more of the kind "${code}"` })),
    );
  }
}
