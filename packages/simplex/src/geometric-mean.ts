/** A running geometric mean, which is 1 while empty. It takes a logarithm only when its product nears overflow. */
export class GeometricMean {
  private product = 1;
  private logarithm = 0;
  private count = 0;

  add(size: number): void {
    if (!(size > 0 && size < Infinity)) return;
    this.count++;
    this.product *= size;
    if (this.product < 1e100 && this.product > 1e-100) return;
    this.logarithm += Math.log(this.product);
    this.product = 1;
  }

  get isEmpty(): boolean {
    return this.count === 0;
  }

  get value(): number {
    return this.count === 0 ? 1 : Math.exp((this.logarithm + Math.log(this.product)) / this.count);
  }
}
