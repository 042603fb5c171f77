import { getSystemErrorMap } from "node:util";
import { MehrotraError, ParseError } from "mehrotra";
import { EXIT } from "./exit-codes.js";

export interface Failure {
  readonly code: string;
  readonly message: string;
  readonly exitCode: number;
}

const NOT_THE_INPUT = new Set([
  "backend-failed",
  "cannot-write",
  "redis-unreachable",
  "worker-died",
  "job-failed",
  "invalid-job",
  "missing-package",
]);

const FLAGS: readonly (readonly [library: string, flag: string])[] = [
  ["the option convexify", "--convexify"],
  ["Set relaxIntegers", "Add --relax"],
  ['Option "vertex"', "--vertex"],
  ['Option "sensitivity"', "--sensitivity"],
  ["denseCholesky()", "--kkt dense"],
  ["sparseCholesky()", "--kkt sparse"],
  ["augmentedLdl()", "--kkt ldl"],
  ["conjugateGradient()", "--kkt iterative"],
];

/** The library's advice names its own options. */
function withFlags(message: string): string {
  return FLAGS.reduce((text, [library, flag]) => text.replaceAll(library, flag), message);
}

/** With `file`, the message begins with that name. */
export function describeFailure(error: unknown, file?: string): Failure {
  const text = error instanceof Error ? error.message : String(error);
  const place = file === undefined || text.startsWith(file) ? "" : `${file}: `;
  if (!(error instanceof MehrotraError)) {
    const message = `${place}unexpected failure: ${text} (MEHROTRA_DEBUG=1 shows where)`;
    return { code: "unexpected", message, exitCode: EXIT.failure };
  }
  return {
    code: error.code,
    message: place + (error instanceof ParseError ? text : withFlags(text)),
    exitCode: NOT_THE_INPUT.has(error.code) ? EXIT.failure : EXIT.badInput,
  };
}

export function usageError(message: string): MehrotraError {
  return new MehrotraError("invalid-option", message);
}

/** The operating system's words for an error, such as "no such file or directory". */
export function systemReason(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
