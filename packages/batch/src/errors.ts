import { MehrotraError, ModelError, ParseError } from "mehrotra";

/** An error as plain data: structured cloning would drop its class and its code. */
export interface PackedError {
  readonly kind: string;
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  /** Its own simple properties, such as `code`, `line` and `path`. */
  readonly fields: Record<string, unknown>;
  readonly cause?: PackedError;
}

const MAX_CAUSES = 4;

/** The classes that both sides know, most specific first. */
function knownClasses(): [string, { prototype: Error } & (new (...args: never[]) => Error)][] {
  return Object.entries({
    ParseError,
    ModelError,
    MehrotraError,
    RangeError,
    TypeError,
    SyntaxError,
    ReferenceError,
    Error,
  });
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });
}

export function packError(thrown: unknown, depth = 0): PackedError {
  const error = asError(thrown);
  const simple = Object.entries(error).filter(([, value]) => isSimple(value));
  return {
    kind: knownClasses().find(([, type]) => error instanceof type)?.[0] ?? "Error",
    name: error.name,
    message: error.message,
    stack: error.stack,
    fields: Object.fromEntries(simple),
    cause: error.cause instanceof Error && depth < MAX_CAUSES ? packError(error.cause, depth + 1) : undefined,
  };
}

function isSimple(value: unknown): boolean {
  return [value].flat().every((item) => ["string", "number", "boolean"].includes(typeof item));
}

export function unpackError({ kind, name, message, stack, fields, cause }: PackedError): Error {
  const error = new Error(message, cause && { cause: unpackError(cause) });
  Object.setPrototypeOf(error, (knownClasses().find(([known]) => known === kind)?.[1] ?? Error).prototype);
  if (error.name !== name) error.name = name;
  if (stack !== undefined) error.stack = stack;
  return Object.assign(error, fields);
}

export function closedError(): MehrotraError {
  return new MehrotraError("closed", "The executor was closed before this solve finished.");
}

export function notPlainData(detail: string): MehrotraError {
  return new MehrotraError("invalid-problem", `Only plain data can be sent to a worker: ${detail}`);
}
