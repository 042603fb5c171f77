import type { Columns } from "../build/columns.js";
import { quote } from "../diagnostics.js";
import type { Source } from "../text/source.js";
import { nameEnd } from "./names.js";

/**
 * Without spaces, `2e1 + 3e2` and `6E+7F` are numbers by the format, and terms in e1, e2 and E to whoever typed them.
 * Returns the offset of the letter if the number from `start` to `end` could be read so, and otherwise -1.
 */
export function doubtfulExponent(text: string, start: number, end: number, isConstant: boolean): number {
  const touchesName = nameEnd(text, end) > end;
  if (!touchesName && !isConstant) return -1;
  const number = text.slice(start, end);
  const letter = number.search(/e/i);
  // Programs write a constant as "+ 1e-05", which nobody types for a variable and a constant.
  const printed = !touchesName && !/\d/.test(number[letter + 1]) && /[+-] $/.test(text.slice(start - 2, start));
  return letter < 0 || printed ? -1 : start + letter;
}

/** Such a number is refused where its letter begins a variable of the file. Otherwise it stays a number. */
export function checkExponents(letters: readonly number[], columns: Columns, source: Source): void {
  const { text } = source;
  for (const letter of letters) {
    let start = letter;
    while (/[\d.]/.test(text[start - 1])) start--;
    const [digits, name] = [text.slice(start, letter), text.slice(letter, nameEnd(text, letter))];
    const number = digits + (/^e\D?\d+/i.exec(text.slice(letter, letter + 30))?.[0] ?? "");
    const product = quote(`${digits} ${name}`);
    if (columns.names.has(name)) {
      const reason = `${quote(number)} is a number, but ${quote(name)} is a variable: write ${product}, or the number in full`;
      throw source.error(reason, start, start + number.length);
    }
    source.warn("exponent", start, `${quote(number)} is read as a number; for a variable, write ${product}`);
  }
}
