import { MehrotraError } from "@mehrotra/core";
import { quote } from "./diagnostics.js";

export function checkChoice(what: string, value: unknown, choices: readonly string[]): void {
  if (typeof value === "string" && choices.includes(value)) return;
  throw new MehrotraError("invalid-option", `unknown ${what} ${quote(String(value))}: use ${choices.join(", ")}`);
}
