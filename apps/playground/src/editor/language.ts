import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const LP_SECTION = /^(m(ax|in)(imi[sz]e)?|subject to|s\.?t\.?|bounds|generals?|binar(y|ies)|end)\s*$/i;
const MPS_SECTION = /^(NAME|OBJSENSE|ROWS|COLUMNS|RHS|RANGES|BOUNDS|QUADOBJ|QMATRIX|QCMATRIX|CSECTION|ENDATA)\b/;

/** Colours only, and one rule set for LP, MPS and JSON. The real reader finds the errors. */
function token(stream: StringStream): string | null {
  if (stream.sol() && (stream.match(LP_SECTION) || stream.match(MPS_SECTION))) return "keyword";
  if ((stream.sol() && stream.match(/^\*.*/)) || stream.match(/^\\.*/)) return "comment";
  if (stream.match(/^("[^"]*"|[^\s:"{[]{1,255})\s*:/)) return "labelName";
  if (stream.match(/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i)) return "number";
  if (!stream.match(/^("[^"]*"|[\p{L}_][\p{L}\d_.]*)/u)) stream.next();
  return null;
}

export const modelLanguage: Extension = [
  StreamLanguage.define({ token }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, color: "var(--violet)", fontWeight: "600" },
      { tag: tags.comment, color: "var(--muted)" },
      { tag: tags.labelName, color: "var(--accent)" },
      { tag: tags.number, color: "var(--orange)" },
    ]),
  ),
];
