/** The largest magnitude; NaN entries are passed over. */
export function maxNorm(values: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]);
    if (size > largest) largest = size;
  }
  return largest;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** target += factor × source. */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += factor * source[k];
}

/** Written as a difference so that 0 does not become -0. */
export function negated(values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) result[k] = 0 - values[k];
  return result;
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(Math.max(value, lower), upper);
}

/** Hands out zeroed vectors from a few large blocks: separate allocations would rule the time of a small solve. */
export class Arena {
  private block: ArrayBuffer;
  private used = 0;

  constructor(private readonly blockLength: number) {
    this.block = new ArrayBuffer(8 * blockLength);
  }

  floats(length: number): Float64Array {
    const offset = this.reserve(length);
    return new Float64Array(this.block, offset, length);
  }

  integers(length: number): Int32Array {
    const offset = this.reserve(Math.ceil(length / 2));
    return new Int32Array(this.block, offset, length);
  }

  /** Takes back everything handed out. */
  reset(): void {
    new Float64Array(this.block, 0, this.used).fill(0);
    this.used = 0;
  }

  private reserve(length: number): number {
    if (8 * (this.used + length) > this.block.byteLength) {
      this.block = new ArrayBuffer(8 * Math.max(length, this.blockLength));
      this.used = 0;
    }
    this.used += length;
    return 8 * (this.used - length);
  }
}
