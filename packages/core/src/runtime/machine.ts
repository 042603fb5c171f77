// The words that kernels use beyond TypeScript's own. tooling/kernels/assembly/machine.ts gives their meaning in Wasm.

/** 32 bits in Wasm, where the quotient of two is whole. A bare `0` is one, so a sum begins `let sum: Real = 0`. */
export type Int = number;
export type Real = number;

export interface Clock {
  /** Throws once the time limit has passed. */
  checkpoint(): void;
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function clear(array: Float64Array, from: Int, to: Int): void {
  array.fill(0, from, to);
}

/** Rounds towards zero. The value must fit. */
export function toInt(value: Real): Int {
  return value | 0;
}

export function toReal(value: Int): Real {
  return value;
}

/** log₂|value| to within 0.09, and exact at powers of two. It is -1023 for zero and 1024 for infinity. */
export function roughLog(value: Real): Real {
  bits.setFloat64(0, value);
  return (bits.getInt32(0) & 0x7fffffff) * 2 ** -20 - 1023;
}

/** For exponents from -1022 to 1023. */
export function powerOfTwo(exponent: Int): Real {
  bits.setInt32(0, (exponent + 1023) << 20);
  bits.setInt32(4, 0);
  return bits.getFloat64(0);
}

/** Unlike `Math.max` and `Math.min`, these pass over a NaN in second place, which makes each one instruction. */
export function larger(a: Real, b: Real): Real {
  return a < b ? b : a;
}

export function smaller(a: Real, b: Real): Real {
  return b < a ? b : a;
}
