import type { Warning } from "mehrotra";
import { EXIT } from "../exit-codes.js";
import { systemReason } from "../failure.js";

/** Control characters, line separators and the invisible marks that reorder text. */
const UNSAFE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

/**
 * Text that cannot steer a terminal or start a new line. The escapes are JSON's, so one line of JSON
 * keeps its meaning.
 */
export function printable(text: string): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(UNSAFE, (char) => char.split("").map(escapeUnit).join(""));
}

/** Results go to standard output. */
export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.map(printable).join("\n")}\n`);
}

/** Progress and warnings go to standard error. */
export function log(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** One line about an error. Its stack is shown only on request. */
export function complain(line: string, error?: unknown): void {
  // A mistyped option can put a Redis URL, with its password, into the message.
  log(line.replace(/(rediss?:\/\/)\S*@/gi, "$1***@"));
  if (process.env.MEHROTRA_DEBUG && error instanceof Error) error.stack?.split("\n").forEach(log);
}

export function warn(file: string, warnings: readonly Warning[]): void {
  for (const { code, line, message } of warnings) {
    const place = line === undefined ? file : `${file}:${line}`;
    const text = code === "sense-in-comment" ? message.replace('sense: "maximize"', "--sense maximize") : message;
    log(`warning: ${place}: ${text}${code === "encoding-guessed" ? " or add --encoding" : ""}`);
  }
}

/** Ends quietly when the reader goes away, as in `mehrotra solve … | head`. A lost log stops nothing. */
export function watchStreams(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit(EXIT.brokenPipe);
    log(`error: cannot write to standard output: ${systemReason(error)}`);
    process.exit(EXIT.failure);
  });
}
