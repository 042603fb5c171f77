/** The base of every deliberate error. `code` is stable; the message is for people and may change. */
export class MehrotraError extends Error {
  override name = "MehrotraError";
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** Thrown by `checkpoint`, to unwind a stage or a backend. The solver turns it into a status. */
export class TimeLimitReached extends MehrotraError {
  constructor() {
    super("time-limit", "The time limit has passed.");
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
