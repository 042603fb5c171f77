/** The base of every deliberate error. `code` is stable; the message is for people and may change. */
export class MehrotraError extends Error {
  override name = "MehrotraError";
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
