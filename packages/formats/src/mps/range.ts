/**
 * A ranged row is stored as one end and a width, and for some pairs of ends no double is the width. So a width
 * with more digits than a double holds is added in decimal and rounded once. Other programs land within a rounding.
 */
const DOUBLE_DIGITS = 17;
const LONGEST_EXACT_TOKEN = 80;

/** `digits × 10^exponent`. */
interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** `end + direction × |width|`, where `token` is the width as written. */
export function farEnd(end: number, direction: 1 | -1, width: number, token: string): number {
  if (!Number.isFinite(width)) return direction * Infinity;
  const rounded = end + direction * Math.abs(width);
  if (token.length <= DOUBLE_DIGITS || token.length > LONGEST_EXACT_TOKEN) return rounded;
  if (width === 0 || !Number.isFinite(end)) return rounded;
  const exact = toDecimal(token.replace(/[−–]/g, "-").replace(/^[+-]/, ""));
  if (String(exact.digits).length <= DOUBLE_DIGITS) return rounded;
  const sum = add(toDecimal(String(end)), { ...exact, digits: BigInt(direction) * exact.digits });
  return Number(`${sum.digits}e${sum.exponent}`);
}

/** The row type and width from which `farEnd` gives back both of these finite ends exactly. */
export function exactRange(lower: number, upper: number): { kind: "G" | "L"; width: string } {
  const width = upper - lower;
  for (const token of [String(Number(width.toPrecision(15))), String(width)]) {
    if (farEnd(lower, 1, Number(token), token) === upper) return { kind: "G", width: token };
    if (farEnd(upper, -1, Number(token), token) === lower) return { kind: "L", width: token };
  }
  const { digits, exponent } = add(toDecimal(String(upper)), toDecimal(String(-lower)));
  const text = String(digits);
  return { kind: "G", width: `${text[0]}.${text.slice(1).padEnd(DOUBLE_DIGITS, "0")}e${exponent + text.length - 1}` };
}

function toDecimal(token: string): Decimal {
  const [mantissa, exponent = "0"] = token.split(/[ed]/i);
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

function add(a: Decimal, b: Decimal): Decimal {
  const exponent = Math.min(a.exponent, b.exponent);
  const aligned = (term: Decimal): bigint => term.digits * 10n ** BigInt(term.exponent - exponent);
  return { digits: aligned(a) + aligned(b), exponent };
}
