import { MehrotraError } from "@mehrotra/core";

/** The keys and names that lead from a model to one of its parts. */
export type Path = readonly (string | number)[];

/** A model that is not valid. The message begins with the place, such as `constraints.wood.max`. */
export class ModelError extends MehrotraError {
  override name = "ModelError";
  readonly path: Path;

  constructor(path: Path, reason: string) {
    super("invalid-model", `${formatPath(path)}: ${reason}`);
    this.path = path;
  }
}

export function formatPath(path: Path): string {
  const steps = path.map((step) => {
    if (typeof step === "number") return `[${step}]`;
    return /^[\p{L}_][\p{L}\d_]{0,59}$/u.test(step) ? `.${step}` : `[${describe(step)}]`;
  });
  return steps.join("").replace(/^\./, "") || "model";
}

/** A value as a message shows it: short, and with control characters escaped. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    const text = JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
    return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);
  }
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
