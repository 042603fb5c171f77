import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { MehrotraError } from "mehrotra";
import type { Result } from "../measure/store.js";
import { profileSvg } from "./profile.js";
import { plotPath, section } from "./sections.js";
import { groupsOf } from "./series.js";

/** A result that has no section yet gets one just above this line. */
const FURTHER = "<!-- bench: further results -->";

/** Rewrites each result's marked section and plots, and leaves the rest of the document alone. */
export function writeDocument(file: string, results: readonly Result[]): void {
  const text = results.reduce(
    (text, result) => replaceSection(text, result.name, section(result, "document")),
    readFileSync(file, "utf8"),
  );
  for (const result of results) {
    if (!("problems" in result)) continue;
    for (const group of groupsOf(result)) {
      const plotFile = join(dirname(file), plotPath(result, group));
      mkdirSync(dirname(plotFile), { recursive: true });
      writeFileSync(plotFile, profileSvg(group));
    }
  }
  writeFileSync(file, text);
}

function replaceSection(text: string, name: string, body: string): string {
  const [opening, closing] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const marked = `${opening}\n\n${body}\n\n${closing}`;
  const start = text.indexOf(opening);
  if (start < 0) {
    const at = text.includes(FURTHER) ? text.indexOf(FURTHER) : text.length;
    return `${text.slice(0, at)}${marked}\n${text.slice(at)}`;
  }
  const end = text.indexOf(closing, start);
  if (end < 0) throw new MehrotraError("parse-error", `The document has ${opening} but no ${closing} after it.`);
  return text.slice(0, start) + marked + text.slice(end + closing.length);
}
