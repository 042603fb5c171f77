import { quote } from "../diagnostics.js";

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;
const INFINITY = /^[+-]?(?:inf|infinity|∞)$/i;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/**
 * The correctly rounded value of a whole token, or NaN. Up to 15 digits and their power of ten are both exact, so one
 * division rounds correctly (Clinger 1990, "How to read floating point numbers accurately").
 */
export function parseNumber(text: string, start: number, end: number): number {
  const first = text.charCodeAt(start);
  let mantissa = 0;
  let digits = 0;
  let point = -1;
  for (let at = first === MINUS || first === PLUS ? start + 1 : start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) {
      mantissa = mantissa * 10 + digit;
      digits++;
    } else if (digit === POINT - ZERO && point < 0) point = digits;
    else return parseSlowly(text.slice(start, end));
  }
  if (digits === 0 || digits >= POWERS_OF_TEN.length) return parseSlowly(text.slice(start, end));
  const magnitude = point < 0 ? mantissa : mantissa / POWERS_OF_TEN[digits - point];
  return first === MINUS ? 0 - magnitude : magnitude;
}

function parseSlowly(written: string): number {
  const token = written.replace(/[−–]/g, "-");
  // Adding zero turns -0 into 0.
  if (DECIMAL.test(token)) return Number(token.replace(/d/i, "e")) + 0;
  if (INFINITY.test(token)) return token[0] === "-" ? -Infinity : Infinity;
  return Number.NaN;
}

export function whyNotANumber(token: string): string {
  const advice = /^[+-]?[\d.]*,\d/.test(token)
    ? ": write a decimal point, not a comma, and no thousands separator"
    : "";
  return `${quote(token)} is not a number${advice}`;
}
