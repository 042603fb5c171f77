// A number in twice the working precision is the unevaluated sum of two doubles. Dekker (1971), Numer. Math. 18.

/** Splits a double into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** a + b - rounded, exactly (Knuth's two-sum). */
export function sumError(a: number, b: number, rounded: number): number {
  const taken = rounded - a;
  return a - (rounded - taken) + (b - taken);
}

/** a × b - rounded, exactly. Splitting overflows near the largest double, where the rounded product has to do. */
export function productError(a: number, b: number, rounded: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - rounded + aHigh * bLow + aLow * bHigh + aLow * bLow || 0;
}

/** A sparse vector in twice the working precision, with the two parts of each entry side by side. */
export interface WideEntries {
  readonly index: number[];
  readonly parts: number[];
}

/** A vector in twice the working precision. */
export class Wide {
  constructor(
    readonly high: Float64Array,
    readonly low: Float64Array = new Float64Array(high.length),
  ) {}

  static zeros(length: number): Wide {
    return new Wide(new Float64Array(length));
  }

  /** Adds (a + aLow) × (b + bLow) to entry k. */
  addProduct(k: number, a: number, aLow: number, b: number, bLow: number): void {
    const { high, low } = this;
    const term = a * b;
    const sum = high[k] + term;
    const rest = low[k] + (sumError(high[k], term, sum) + productError(a, b, term) + (a * bLow + aLow * b)) || 0;
    high[k] = sum + rest;
    low[k] = sumError(sum, rest, high[k]) || 0;
  }

  /** Subtracts (b + bLow) times a sparse vector. It is `addProduct` written out, as a factor's time is all spent here. */
  subtractMultiple({ index, parts }: WideEntries, b: number, bLow: number): void {
    const { high, low } = this;
    const bHead = SPLITTER * b - (SPLITTER * b - b);
    const bTail = b - bHead;
    for (let e = 0; e < index.length; e++) {
      const k = index[e];
      const a = -parts[2 * e];
      const aHead = SPLITTER * a - (SPLITTER * a - a);
      const aTail = a - aHead;
      const term = a * b;
      const sum = high[k] + term;
      const taken = sum - high[k];
      const lost = aHead * bHead - term + aHead * bTail + aTail * bHead + aTail * bTail;
      const rest = low[k] + (high[k] - (sum - taken) + (term - taken)) + (lost + (a * bLow - parts[2 * e + 1] * b));
      high[k] = sum + rest;
      low[k] = rest - (high[k] - sum);
    }
  }

  divide(k: number, by: number, byLow: number): void {
    const { high, low } = this;
    const first = high[k] / by;
    this.addProduct(k, -first, 0, by, byLow);
    const second = high[k] / by;
    high[k] = first + second;
    low[k] = second - (high[k] - first);
  }

  subarray(start: number, end?: number): Wide {
    return new Wide(this.high.subarray(start, end), this.low.subarray(start, end));
  }
}
