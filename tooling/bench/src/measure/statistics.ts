/** Of an even count, the lower of the middle two, so that of two runs the one that paid for warming up is dropped. */
export function medianBy<Item>(items: readonly Item[], key: (item: Item) => number): Item {
  return items.toSorted((a, b) => key(a) - key(b))[(items.length - 1) >> 1];
}

export function median(values: readonly number[]): number {
  return medianBy(values, (value) => value);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The geometric mean shifted by 1 ms, so that neither the slowest nor the most trivial problems rule it. */
export function shiftedMean(milliseconds: readonly number[]): number {
  return Math.expm1(sum(milliseconds.map(Math.log1p)) / milliseconds.length);
}
