import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const LP_SECTION = /^(m(ax|in)(imi[sz]e)?|subject to|s\.?t\.?|bounds|generals?|binar(y|ies)|end)\s*$/i;
const MPS_SECTION = /^(NAME|OBJSENSE|ROWS|COLUMNS|RHS|RANGES|BOUNDS|QUADOBJ|QMATRIX|QCMATRIX|CSECTION|ENDATA)\b/;
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i;

interface State {
  /** Set once the text has shown itself to be MPS. */
  section?: string;
}

/** Colours only, with one rule set for MPS and one for LP and JSON. The real reader finds the errors. */
function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) {
    const heading = stream.match(MPS_SECTION);
    if (heading && (state.section || /^(NAME|ROWS)/.test(stream.current()))) state.section = stream.current();
    if (heading || stream.match(LP_SECTION)) return "keyword";
    if (stream.match(/^\*.*/)) return "comment";
  }
  if (stream.eatSpace()) return null;
  if (state.section) return field(stream, state.section);
  if (stream.match(/^\\.*/)) return "comment";
  if (stream.match(/^("[^"]*"|[^\s:"{[]{1,255})\s*:/)) return "labelName";
  if (stream.match(NUMBER)) return "number";
  if (!stream.match(/^("[^"]*"|[\p{L}_!#$%&(@~][^\s+\-*/^<>=:\\"]*)/u)) stream.next();
  return null;
}

/** In MPS `2SF145` and even `145` can be names, so a number is known by its place: last, or before a last pair. */
function field(stream: StringStream, section: string): string | null {
  stream.match(/^\S+/);
  const fieldsIn = (text: string): number => text.match(/\S+/g)?.length ?? 0;
  const [before, after] = [stream.string.slice(0, stream.start), stream.string.slice(stream.pos)].map(fieldsIn);
  const isValue = /^(COLUMNS|RHS|RANGES)/.test(section)
    ? before > 0 && after % 2 === 0
    : /^(BOUNDS|Q)/.test(section) && before > 1 && after === 0 && !/^\s*(FR|MI|PL|BV)\s/.test(stream.string);
  return isValue && NUMBER.test(stream.current().replace(/^[+-]/, "")) ? "number" : null;
}

export const modelLanguage: Extension = [
  StreamLanguage.define<State>({ token, startState: () => ({}) }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, color: "var(--violet)", fontWeight: "600" },
      { tag: tags.comment, color: "var(--muted)" },
      { tag: tags.labelName, color: "var(--accent)" },
      { tag: tags.number, color: "var(--orange)" },
    ]),
  ),
];
