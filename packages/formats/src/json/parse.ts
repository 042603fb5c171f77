import type { ParseError } from "../diagnostics.js";
import { Source } from "../text/source.js";
import { type JsonPath, JsonWalker } from "./walk.js";

export interface ParsedJson {
  readonly value: unknown;
  /** An error placed at a part of the value, or at the nearest part that exists. */
  errorAt(path: JsonPath, reason: string, code: string): ParseError;
}

/** `JSON.parse`, with a line and a column for every error. A repeated key is one. */
export function parseJson(written: string, fileName?: string): ParsedJson {
  const text = withPlainBlanks(written);
  const source = new Source(text, fileName);
  new JsonWalker(source).walk();
  return {
    value: JSON.parse(text),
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

/** Non-breaking and zero-width spaces between tokens become spaces. Strings stay as they are. */
function withPlainBlanks(text: string): string {
  if (!/[\xa0\u2000-\u200b\u202f\u3000\ufeff]/.test(text)) return text;
  let inString = false;
  return text.replace(/\\.|["\xa0\u2000-\u200b\u202f\u3000\ufeff]/g, (found) => {
    if (found === '"') inString = !inString;
    return inString || found === '"' || found[0] === "\\" ? found : " ";
  });
}
