/** Variables and terms read between two looks at the clock, some 50 ms. A smaller model is always compiled whole. */
const ITEMS_BETWEEN_CHECKS = 50_000;

export class OutOfTime extends Error {}

/** Ends the compiling of a large model once its time has passed. */
export class Pace {
  private items = 0;

  constructor(private readonly expired?: () => boolean) {}

  step(): void {
    if (++this.items % ITEMS_BETWEEN_CHECKS === 0 && this.expired?.()) throw new OutOfTime();
  }
}
