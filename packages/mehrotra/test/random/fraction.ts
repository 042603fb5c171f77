/** An exact fraction, with a positive denominator and in lowest terms. */
export class Fraction {
  static readonly ZERO = new Fraction(0n, 1n);

  private constructor(
    private readonly top: bigint,
    private readonly bottom: bigint,
  ) {}

  /** Every finite double is a fraction. */
  static of(value: number): Fraction {
    let [top, bottom] = [value, 1n];
    while (!Number.isInteger(top)) [top, bottom] = [2 * top, 2n * bottom];
    return new Fraction(BigInt(top), bottom);
  }

  private static reduced(top: bigint, bottom: bigint): Fraction {
    let [a, b] = [top < 0n ? -top : top, bottom < 0n ? -bottom : bottom];
    while (b) [a, b] = [b, a % b];
    return bottom < 0n ? new Fraction(-top / a, -bottom / a) : new Fraction(top / a, bottom / a);
  }

  get sign(): number {
    return Number(this.top > 0n) - Number(this.top < 0n);
  }

  plus(other: Fraction): Fraction {
    return Fraction.reduced(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom);
  }

  minus(other: Fraction): Fraction {
    return this.plus(other.negated());
  }

  times(other: Fraction): Fraction {
    return Fraction.reduced(this.top * other.top, this.bottom * other.bottom);
  }

  over(other: Fraction): Fraction {
    return Fraction.reduced(this.top * other.bottom, this.bottom * other.top);
  }

  negated(): Fraction {
    return new Fraction(-this.top, this.bottom);
  }

  toNumber(): number {
    const shift = 80 + this.bottom.toString(2).length - this.top.toString(2).length;
    return Number((this.top << BigInt(shift)) / this.bottom) * 2 ** -shift;
  }
}
