import type { Source } from "../text/source.js";

/** The six fixed fields, from 0. A number may run on into the gap after it. */
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 38],
  [39, 47],
  [49, Infinity],
];
/** A line whose first field begins here or later has a blank name. */
export const AFTER_FIRST_NAME = 12;
/** Columns 73 to 80 of a punched card held its number. */
const CARD_NUMBER = 72;
const CARD_WIDTH = 80;
const SPACE = 32;
const DOLLAR = 36;

/** Where a line ends without its card number. `origin` is the offset of its first column. */
export function endOfCard(text: string, origin: number, lineEnd: number): number {
  const cut = origin + CARD_NUMBER;
  if (lineEnd <= cut || text.charCodeAt(cut - 1) > SPACE) return lineEnd;
  return text.slice(cut, lineEnd).trimEnd().length <= CARD_WIDTH - CARD_NUMBER ? cut : lineEnd;
}

/** The start and the end of each field of a line that is not blank, from the first word at `first`. */
export function fixedFields(source: Source, origin: number, first: number, lineEnd: number): [number, number][] {
  const { text } = source;
  const found: [number, number][] = [];
  let at = first;
  let fault = "beyond";
  for (const [from, to] of FIXED_FIELDS) {
    if (at >= lineEnd) break;
    if (at >= origin + to) continue;
    if (at < origin + from) {
      fault = "between";
      break;
    }
    let end = Math.min(origin + to, lineEnd);
    if (to === Infinity) for (end = at; end < lineEnd && text.charCodeAt(end) > SPACE; ) end++;
    const start = at;
    at = end;
    while (text.charCodeAt(end - 1) <= SPACE) end--;
    found.push([start, end]);
    while (at < lineEnd && text.charCodeAt(at) <= SPACE) at++;
  }
  if (at >= lineEnd) return found;
  // A comment keeps to no fields. The section's reader knows whether one may begin at that dollar sign.
  found.push([at, lineEnd]);
  if (found.some(([start]) => text.charCodeAt(start) === DOLLAR)) return found;
  throw source.error(`this text lies ${fault} the fixed fields`, at);
}
