import { printable } from "../diagnostics.js";
import { Source } from "./source.js";

const BEYOND_ASCII = /[^\t\n\r -~]/;
/** Controls other than tabs, line ends, form feeds and the end-of-file mark of DOS. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const BINARY = /[\0-\x08\x0e-\x19\x1b-\x1f]/;

/** Composing takes quadratic time in the length of a run of accents. No script has one this long. */
const PILED_ACCENTS = /\p{M}{32}/u;

/** One spelling for "é" and for "e" with an accent after it, so that names which look the same are. */
function composed(text: string): string {
  return PILED_ACCENTS.test(text) ? text : text.normalize("NFC");
}

/** Turns the blanks and line ends that editors and web pages leave into ASCII ones, and drops invisible marks. */
export function toPlainText(text: string, fileName: string | undefined): string {
  if (!BEYOND_ASCII.test(text)) return text;
  const plain = composed(text)
    .replace(/[\x85\u2028\u2029]/g, "\n")
    .replace(/(?! )\p{Zs}/gu, " ")
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "");
  const at = plain.search(BINARY);
  if (at < 0) return plain;
  const reason = `found the control character ${printable(plain[at])}: the file is damaged or is not text`;
  throw new Source(plain, fileName).error(reason, at, at + 1);
}
