/** Uniform on [0, 1). */
export type Random = () => number;

/** The minimal standard generator of Park and Miller (1988), so that every run checks the same systems. */
export function seeded(seed: number): Random {
  const modulus = 2 ** 31 - 1;
  let state = (seed * 1_000_003) % modulus || 1;
  return () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
}

/** Of either sign, with a magnitude from ½ to 1½. */
export function coefficient(random: Random): number {
  return (random() < 0.5 ? -1 : 1) * (0.5 + random());
}

/** Log-uniform from 10^low to 10^high. Both ends occur where there is room. */
export function magnitudes(length: number, low: number, high: number, random: Random): Float64Array {
  const exponents = Float64Array.from({ length }, () => low + (high - low) * random());
  if (length > 1) {
    const at = Math.floor(random() * length);
    exponents[at] = low;
    exponents[(at + 1) % length] = high;
  }
  return exponents.map((exponent) => 10 ** exponent);
}
