import { maxNorm } from "../data/vectors.js";
import { type Form, ROUNDING_RESIDUE } from "./form.js";
import type { Iterate } from "./iterate.js";
import type { Residuals } from "./residuals.js";

/** A run has stalled after this many iterations in which no measure fell to this share of its best. */
const PATIENCE = 6;
const PROGRESS = 0.9;
/** Nor may it crawl: some measure must halve within this many iterations. */
const LONG_PATIENCE = 25;
/** Below this, a falling measure is no news. */
const EXHAUSTED = 1e-15;
/** Iterates this many times the data are probably following a ray. */
const RAY_SIZE = 1e5;

/** The residuals relative to the data, and whether they are still falling. */
export class Progress {
  primal = Infinity;
  dual = Infinity;
  gap = Infinity;
  private primalScale = 0;
  private dualScale = 0;
  /** What an objective of size 1 would be, for data far below 1. */
  private readonly objectiveUnit: number;
  private recent = new BestSoFar(PROGRESS);
  private distant = new BestSoFar(0.5);

  constructor(
    { lower, upper }: Form,
    private readonly point: Iterate,
    private readonly residuals: Residuals,
  ) {
    let forced = 0;
    let nearest = Infinity;
    for (let j = 0; j < lower.length; j++) {
      forced = Math.max(forced, lower[j], -upper[j]);
      if (upper[j] > ROUNDING_RESIDUE && upper[j] < nearest) nearest = upper[j];
      if (lower[j] < -ROUNDING_RESIDUE && -lower[j] < nearest) nearest = -lower[j];
    }
    this.primalScale = scaleOf(Math.max(forced, nearest < 1e6 ? nearest : 0));
    this.dualScale = scaleOf(maxNorm(residuals.gradient));
    this.objectiveUnit = Math.min(1, this.primalScale * this.dualScale);
    this.update();
  }

  get error(): number {
    return Math.max(this.primal, this.dual, this.gap);
  }

  get isStalled(): boolean {
    return this.recent.age >= PATIENCE || this.distant.age >= LONG_PATIENCE || !(this.error < 1e50);
  }

  /** The dual objective has overtaken the primal one, which no feasible pair allows. */
  private get isInverted(): boolean {
    return this.residuals.dualObjective > this.residuals.primalObjective;
  }

  get suggestsInfeasible(): boolean {
    return (
      this.isInverted && this.primal > EXHAUSTED && this.residuals.yWeight > RAY_SIZE * maxNorm(this.residuals.gradient)
    );
  }

  get suggestsUnbounded(): boolean {
    return this.isInverted && this.dual > EXHAUSTED && maxNorm(this.point.x) > RAY_SIZE * this.primalScale;
  }

  /** After the point has been moved on purpose, earlier records say nothing. */
  forget(): void {
    this.recent = new BestSoFar(PROGRESS);
    this.distant = new BestSoFar(0.5);
  }

  update(): void {
    const { primalNorm, dualNorm, complementarity, primalObjective, dualObjective } = this.residuals;
    const size = this.objectiveUnit + Math.abs(primalObjective);
    this.primal = primalNorm / this.primalScale;
    this.dual = dualNorm / this.dualScale;
    this.gap = Math.max(complementarity, Math.abs(primalObjective - dualObjective)) / size;
    // Complementarity far ahead of the residuals brings the end no nearer.
    const products = complementarity / size > Math.max(EXHAUSTED, 1e-8 * this.error) ? complementarity : Infinity;
    const primal = Math.max(this.primal, EXHAUSTED, 1e-8 * this.dual);
    const dual = Math.max(this.dual, EXHAUSTED, 1e-8 * this.primal);
    this.recent.update(primal, dual, products, Math.max(this.gap, EXHAUSTED));
    this.distant.update(primal, dual, products, Math.max(this.gap, EXHAUSTED));
  }
}

function scaleOf(size: number): number {
  return size > ROUNDING_RESIDUE ? size : 1;
}

/** Counts the updates since any of its measures last fell to `share` of its record. */
class BestSoFar {
  age = 0;
  private readonly best = [Infinity, Infinity, Infinity, Infinity];

  constructor(private readonly share: number) {}

  update(...measures: number[]): void {
    this.age++;
    for (let k = 0; k < measures.length; k++) {
      if (!(measures[k] < this.share * this.best[k])) continue;
      this.best[k] = measures[k];
      this.age = 0;
    }
  }
}
