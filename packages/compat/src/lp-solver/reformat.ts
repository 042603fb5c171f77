import { readText } from "./read-text.js";
import type { ModelDefinition } from "./types.js";
import { writeText } from "./write-text.js";

/** Turns the library's text form into a model, or a model into text. */
export function ReformatLP(text: string | readonly string[]): ModelDefinition;
export function ReformatLP(model: ModelDefinition): string;
export function ReformatLP(input: string | readonly string[] | ModelDefinition): ModelDefinition | string {
  return typeof input === "string" || Array.isArray(input) ? readText(input) : writeText(input as ModelDefinition);
}
