import { type ParseError, quote, type Warning } from "../diagnostics.js";
import { Source } from "../text/source.js";
import { type JsonPath, JsonWalker } from "./walk.js";

export interface ParsedJson {
  readonly value: unknown;
  /** Of comments and trailing commas. */
  readonly warnings?: readonly Warning[];
  /** An error placed at a part of the value, or at the nearest part that exists. */
  errorAt(path: JsonPath, reason: string, code: string): ParseError;
}

/** `JSON.parse` for text that people type, with a line and a column for every error. A repeated key is one. */
export function parseJson(written: string, fileName?: string): ParsedJson {
  const source = new Source(written, fileName);
  const walker = new JsonWalker(source);
  walker.walk();
  const value: unknown = JSON.parse(walker.strictText());
  if (countKeys(value) < walker.keys) refuseRepeatedKey(source);
  return {
    value,
    warnings: source.warnings.toArray(),
    errorAt(path, reason, code) {
      let nearest = 0;
      const visit = (visited: JsonPath, offset: number): void => {
        if (visited.length <= path.length && visited.every((step, k) => step === path[k])) nearest = offset;
      };
      new JsonWalker(source, visit).walk();
      return source.error(reason, nearest, undefined, code);
    },
  };
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  if (Array.isArray(value)) return value.reduce((count: number, item) => count + countKeys(item), 0);
  return Object.keys(value).reduce((count, key) => count + 1 + countKeys((value as Record<string, unknown>)[key]), 0);
}

function refuseRepeatedKey(source: Source): void {
  const siblings: Set<string>[] = [];
  new JsonWalker(source, (path, offset) => {
    // A new value starts its own children afresh.
    siblings.length = path.length;
    const key = path.at(-1);
    if (typeof key !== "string") return;
    siblings[path.length - 1] ??= new Set();
    if (siblings[path.length - 1].has(key)) {
      throw source.error(`the key ${quote(key)} is given twice`, offset, offset + JSON.stringify(key).length);
    }
    siblings[path.length - 1].add(key);
  }).walk();
}
