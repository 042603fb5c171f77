/** Sizes outside this range say nothing about what is typical. */
const SMALLEST = 1e-11;
const LARGEST = 1e19;

/** A running geometric mean, which is 1 while empty. It takes a logarithm only when its product nears overflow. */
export class GeometricMean {
  private product = 1;
  private logarithm = 0;
  private count = 0;

  add(size: number): void {
    if (!(size > SMALLEST && size < LARGEST)) return;
    this.count++;
    this.product *= size;
    if (this.product < 1e250 && this.product > 1e-250) return;
    this.logarithm += Math.log(this.product);
    this.product = 1;
  }

  get value(): number {
    return this.count === 0 ? 1 : Math.exp((this.logarithm + Math.log(this.product)) / this.count);
  }
}
