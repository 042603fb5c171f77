import type { Form } from "./form.js";
import type { Residuals } from "./residuals.js";

/** A run has stalled after this many iterations in which no measure fell to this share of its best. */
const PATIENCE = 6;
const PROGRESS = 0.9;
/** Nor may it crawl: some measure must halve within this many iterations. */
const LONG_PATIENCE = 25;
/** Below this, a falling measure is no news. */
const EXHAUSTED = 1e-15;
/** Iterates whose 1-norm is this many times the data, and the root of their length, are probably following a ray. */
const RAY_SIZE = 1e5;

/** The residuals relative to the data, and whether they are still falling. */
export class Progress {
  primal = Infinity;
  dual = Infinity;
  gap = Infinity;
  private products = Infinity;
  private readonly primalScale: number;
  private readonly dualScale: number;
  private readonly primalRay: number;
  private readonly dualRay: number;
  /** What stands in for an objective near zero. */
  private readonly objectiveUnit: number;
  private readonly exhausted: number;
  private readonly recent: Records;
  private readonly distant = new Records(0.5, LONG_PATIENCE);

  /** A precise run has further to go, and nothing follows it. */
  constructor(
    { n, m, magnitudes: { amounts, prices } }: Form,
    private readonly residuals: Residuals,
    isPrecise: boolean,
  ) {
    this.primalScale = amounts.forcing;
    this.dualScale = Math.max(prices.forcing, Math.min(residuals.largestSlope(), 1e6 * prices.typical));
    this.primalRay = RAY_SIZE * Math.sqrt(n) * this.primalScale;
    this.dualRay = RAY_SIZE * Math.sqrt(m) * this.dualScale;
    this.objectiveUnit = amounts.typical * prices.least;
    this.exhausted = isPrecise ? EXHAUSTED ** 2 : EXHAUSTED;
    this.recent = new Records(PROGRESS, isPrecise ? 2 * PATIENCE : PATIENCE);
    this.update();
  }

  get error(): number {
    return Math.max(this.primal, this.dual, this.gap);
  }

  get isStalled(): boolean {
    return this.recent.areStale || this.distant.areStale || !(this.error < 1e80);
  }

  /** The error, with the residuals beside the iterate where that has outgrown the data. */
  get distance(): number {
    const { primalNorm, dualNorm, xWeight, yWeight } = this.residuals;
    const residual = Math.max(Math.min(this.primal, primalNorm / xWeight), Math.min(this.dual, dualNorm / yWeight));
    return Math.max(residual || 0, this.products);
  }

  /** The dual objective has overtaken the primal one, which no feasible pair allows. */
  private get isInverted(): boolean {
    return this.residuals.dualObjective > this.residuals.primalObjective;
  }

  get suggestsInfeasible(): boolean {
    return this.isInverted && this.primal > EXHAUSTED && this.residuals.yWeight > this.dualRay;
  }

  get suggestsUnbounded(): boolean {
    return this.isInverted && this.dual > EXHAUSTED && this.residuals.xWeight > this.primalRay;
  }

  /** After the point has been moved on purpose, earlier records say nothing. */
  forget(): void {
    this.recent.forget();
    this.distant.forget();
  }

  update(): void {
    const { primalNorm, dualNorm, complementarity, primalObjective, dualObjective } = this.residuals;
    const { exhausted } = this;
    const size = this.objectiveUnit + Math.abs(primalObjective);
    this.primal = primalNorm / this.primalScale;
    this.dual = dualNorm / this.dualScale;
    this.gap = Math.max(complementarity, Math.abs(primalObjective - dualObjective)) / size;
    this.products = complementarity / size;
    // A measure far ahead of the others brings the end no nearer.
    const products = this.products > Math.max(exhausted, 1e-8 * this.error) ? complementarity : Infinity;
    const primal = Math.max(this.primal, exhausted, 1e-8 * this.dual);
    const dual = Math.max(this.dual, exhausted, 1e-8 * this.primal);
    this.recent.update(primal, dual, products, Math.max(this.gap, exhausted));
    this.distant.update(primal, dual, products, Math.max(this.gap, exhausted));
  }
}

/** Counts the updates since any of four measures last fell to `share` of its record. */
class Records {
  private age = 0;
  private readonly best = [Infinity, Infinity, Infinity, Infinity];

  constructor(
    private readonly share: number,
    private readonly patience: number,
  ) {}

  get areStale(): boolean {
    return this.age >= this.patience;
  }

  forget(): void {
    this.age = 0;
    this.best.fill(Infinity);
  }

  update(...measures: number[]): void {
    this.age++;
    for (let k = 0; k < measures.length; k++) {
      if (!(measures[k] < this.share * this.best[k])) continue;
      this.best[k] = measures[k];
      this.age = 0;
    }
  }
}
