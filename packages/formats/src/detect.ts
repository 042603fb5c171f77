import { type ParseError, quote } from "./diagnostics.js";
import { Keywords } from "./lp/keywords.js";
import type { Source } from "./text/source.js";

const MPS_OPENING = /^(?:NAME|ROWS|OBJSENSE?|OBJNAME)(?!\S)/i;
const CBF_OPENING = /^VER(?!\S)/i;
const LP_SOLVE = /^(?:max|min)(?:imi[sz]e)?[ \t]*:[^;]*;/i;
const GMPL = /^(?:var|param|set)[ \t]+\w[^;]*;/;
const FILE_NAME = /^.*\.(?:mps|qps|lp|cbf|json)(?:\.gz)?$/i;
const OPENING_LENGTH = 10_000;

/** The format that the first word outside comments belongs to, if any. */
export function detectFormat(text: string): "mps" | "lp" | "cbf" | undefined {
  const start = skipComments(text);
  const opening = text.slice(start, start + OPENING_LENGTH);
  if (MPS_OPENING.test(opening)) return "mps";
  if (CBF_OPENING.test(opening)) return "cbf";
  if (LP_SOLVE.test(opening)) return undefined;
  return new Keywords().match(opening, 0) || opening.startsWith("/*") ? "lp" : undefined;
}

/** Why a text is in no format. Models in other languages are told so. */
export function unknownFormat(source: Source): ParseError {
  const start = skipComments(source.text);
  const opening = source.text.slice(start, start + OPENING_LENGTH);
  if (LP_SOLVE.test(opening)) return foreign(source, start, "an lp_solve model", "lp_solve -parse FILE -wfmps OUT.mps");
  if (GMPL.test(opening)) return foreign(source, start, "a GMPL or AMPL model", "glpsol --check -m FILE --wlp OUT.lp");
  if (opening.startsWith("{"))
    return source.error('a JSON model is read by readProblem of the package "mehrotra"', start);
  if (FILE_NAME.test(opening)) return source.error("this is the name of a file: pass its content", start);
  if (opening === "") return source.error("there is no model: the file is empty or holds only comments", 0, 0);
  const found = quote(opening.split(/[\r\n]/, 1)[0]);
  return source.error(
    `expected NAME or ROWS (MPS), Minimize or Maximize (LP), or VER (CBF), but found ${found}`,
    start,
  );
}

function foreign(source: Source, start: number, what: string, command: string): ParseError {
  return source.error(`this looks like ${what}, not CPLEX LP or MPS. Convert it with: ${command}`, start);
}

/** Passes the comments of every language that might be met. */
export function skipComments(text: string): number {
  const word = /\S/g;
  while (word.test(text)) {
    const start = word.lastIndex - 1;
    const block = text.startsWith("/*", start);
    if (!block && !"*\\#".includes(text[start]) && !text.startsWith("//", start)) return start;
    const end = block ? text.indexOf("*/", start + 2) : text.indexOf("\n", start);
    if (end < 0) return block ? start : text.length;
    word.lastIndex = end + (block ? 2 : 1);
  }
  return text.length;
}
