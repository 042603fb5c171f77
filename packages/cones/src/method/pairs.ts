import {
  type Cone,
  type ConePairs,
  type CscMatrix,
  type Direction,
  type Elimination,
  multiplyTransposed,
  type Pairs,
  type Problem,
  type RunParts,
} from "@mehrotra/core";
import { program } from "../generated/program.js";
import { widen } from "./pattern.js";
import { Scaling } from "./scaling.js";

/** A short step stops further from the boundary of a cone than a full one. Tütüncü, Toh and Todd (2003), Math. Program. 95. */
const LEAST_SHARE = 0.9;
const MOST_SHARE = 0.99;
/** Off the central path x is wrong by about √μ, and on it by μ. So an optimum is sharpened by steps that only centre. */
const CENTRING_STEPS = 5;
/** Above this gap, one more ordinary step comes first. Far below it, rounding would spoil the others. */
const SHARP_GAP = 1e-10;
/** Those that nothing blocks converge so fast that this many are enough. */
const FULL_STEPS = 2;
const CENTRED_SIGMA = 0.9;
/** Up to this many entries in A, those steps are too quick to notice. */
const SMALL = 5000;

const STRAIGHT = [1, 0, 0, 1];
const TURNED = [Math.SQRT1_2, Math.SQRT1_2, Math.SQRT1_2, -Math.SQRT1_2];

/** The complementary pairs of a problem's cones, and through `join` those of its bounds with them. */
export class JoinedPairs implements ConePairs, Elimination, Pairs {
  readonly A: CscMatrix;
  readonly size: number = 0;
  readonly degree: number;
  readonly bytes: number;
  private readonly cones: readonly Cone[];
  private parts!: RunParts;
  private scaling!: Scaling;
  private newton!: Elimination;
  private bounds!: Pairs;
  private readonly reducedCosts: Float64Array;
  /** Those of `Scaling`, at the start. */
  private readonly axes: Float64Array;
  /** Which of the centring steps is under way. 0 for the step before them, and -1 until then. */
  private centred = -1;
  private fullSteps = 0;
  /** Whether the backend has been given other values than A's. */
  private isScaled = false;

  /** `needsCentre` where duals are to be read off the gradients at x. */
  constructor(
    private readonly problem: Problem,
    private readonly needsCentre: boolean,
  ) {
    this.cones = problem.cones ?? [];
    this.A = widen(problem.A, this.cones);
    this.reducedCosts = new Float64Array(problem.A.columns);
    this.axes = new Float64Array(4 * this.cones.length);
    let at = 0;
    for (const { kind, members } of this.cones) {
      this.size += members.length;
      for (const entry of kind === "rotated" ? STRAIGHT : TURNED) this.axes[at++] = entry;
    }
    this.degree = 2 * this.cones.length;
    this.bytes = 12 * this.A.values.length + 64 * (this.A.rows + this.A.columns);
  }

  get primal(): number {
    return this.bounds.primal;
  }

  get dual(): number {
    return this.bounds.dual;
  }

  attach(parts: RunParts): void {
    const { cones, A } = this;
    const space = parts.space.sharedWith(program);
    const scaling = space.create(Scaling, cones.length, parts.first + this.size, A.columns, A.rows, A.values.length);
    const { start, column } = scaling;
    scaling.colStart.set(A.colStart);
    scaling.rowIndex.set(A.rowIndex);
    scaling.entries.set(A.values);
    start[0] = parts.first;
    cones.forEach(({ members }, c) => {
      for (let l = 0; l < members.length; l++) column[start[c] + l] = members[l];
      start[c + 1] = start[c] + members.length;
    });
    this.parts = parts;
    this.scaling = scaling;
  }

  join(newton: Elimination, bounds: Pairs): Elimination & Pairs {
    this.newton = newton;
    this.bounds = bounds;
    return this;
  }

  reset(): void {
    this.centred = -1;
    this.fullSteps = 0;
    this.parts.values.set(this.scaling.entries);
    if (this.isScaled) this.parts.refresh();
  }

  survey(y: Float64Array): void {
    const { position, first } = this.parts;
    const { gradient } = position.residuals;
    const { reducedCosts } = this;
    multiplyTransposed(this.problem.A, y, reducedCosts);
    for (let j = 0; j < reducedCosts.length; j++) reducedCosts[j] = gradient[j] - reducedCosts[j];
    this.sides((c, a, b, radius, pairs) => {
      pairs[first + 2 * c] = (a + b - radius) / 2;
      pairs[first + 2 * c + 1] = (a + b + radius) / 2;
    });
  }

  enter(...shifts: number[]): void {
    const { start, scale, shear, axes } = this.scaling;
    scale.fill(1);
    shear.fill(0);
    axes.set(this.axes);
    this.sides((c, a, b, radius, pairs, side) => {
      const shift = Math.max(shifts[side], shifts[side] / 3 - (a + b - radius) / 2);
      pairs[start[c]] = a + shift;
      pairs[start[c] + 1] = b + shift;
    });
    // This puts x in its place, before the residuals are taken.
    this.rescale();
  }

  rescale(): void {
    const { point, residuals } = this.parts.position;
    this.scaling.rescale(point.s, point.z, point.v, residuals.dual);
  }

  sharpen(gap: number): boolean {
    if (this.fullSteps >= FULL_STEPS) return false;
    this.centred += this.centred >= 0 || gap > SHARP_GAP ? 1 : 2;
    return (this.needsCentre || this.A.values.length <= SMALL) && this.centred <= CENTRING_STEPS;
  }

  weigh(): void {
    const { equations, values, refresh } = this.parts;
    this.newton.weigh();
    this.scaling.weigh(equations.diagonal, values);
    this.isScaled = true;
    refresh();
  }

  fold(direction: Direction): void {
    this.newton.fold(direction);
    this.scaling.fold(direction.target, this.parts.equations.rhs);
  }

  unfold(direction: Direction): void {
    const { scaling } = this;
    const { s } = this.parts.position.point;
    this.newton.unfold(direction);
    scaling.unfold(direction.target, direction.v, direction.s, direction.z);
    const primal = shortOf(1 / scaling.steepness(s, direction.s));
    const dual = shortOf(1 / scaling.steepness(s, direction.z));
    if (primal < direction.primal) [direction.primal, direction.primalBlocker] = [primal, -1];
    if (dual < direction.dual) [direction.dual, direction.dualBlocker] = [dual, -1];
  }

  aimAtOptimum(direction: Direction): void {
    if (this.centred > 0) {
      // Without a product ΔsΔz, the corrector's aim is that of a plain centring step.
      direction.s.fill(0);
      direction.z.fill(0);
      this.aimAtCentre(direction, 0, direction);
    } else {
      this.bounds.aimAtOptimum(direction);
      this.scaling.aimAtZero(this.parts.position.point.s, direction.target);
    }
  }

  aimAtCentre(predictor: Direction, sigmaMu: number, direction: Direction): void {
    const { point, residuals } = this.parts.position;
    const level = this.centred > 0 ? CENTRED_SIGMA * residuals.mu : sigmaMu;
    if (this.centred > 0 && predictor !== direction) {
      // Far from the path, the product ΔsΔz of a centring step is no guide.
      if (Math.min(predictor.primal, predictor.dual) < 1) predictor.s.fill(0);
      else this.fullSteps++;
    }
    this.bounds.aimAtCentre(predictor, level, direction);
    this.scaling.aim(point.s, predictor.s, predictor.z, 0, 1, 1, level, point.s, direction.target);
  }

  aimAtOutliers(direction: Direction, gain: number, sigmaMu: number, trial: Direction): void {
    const { s } = this.parts.position.point;
    const primal = Math.min(1, direction.primal + gain);
    const dual = Math.min(1, direction.dual + gain);
    this.bounds.aimAtOutliers(direction, gain, sigmaMu, trial);
    this.scaling.aim(s, direction.s, direction.z, 1, primal, dual, sigmaMu, direction.target, trial.target);
  }

  muAfter(direction: Direction): number {
    return this.bounds.muAfter(direction);
  }

  chooseSteps(direction: Direction): void {
    this.bounds.chooseSteps(direction);
  }

  /** For x and then the reduced costs: copies each cone's tail to its pairs, and gives `use` the rest. */
  private sides(
    use: (cone: number, a: number, b: number, radius: number, pairs: Float64Array, side: number) => void,
  ): void {
    const { v, s, z } = this.parts.position.point;
    const { start, column } = this.scaling;
    const { axes } = this;
    for (let side = 0; side < 2; side++) {
      const vector = side ? this.reducedCosts : v;
      const pairs = side ? z : s;
      for (let c = 0; c < this.cones.length; c++) {
        const first = vector[column[start[c]]];
        const second = vector[column[start[c] + 1]];
        const a = axes[4 * c] * first + axes[4 * c + 1] * second;
        const b = axes[4 * c + 2] * first + axes[4 * c + 3] * second;
        let squares = 0;
        for (let k = start[c] + 2; k < start[c + 1]; k++) {
          pairs[k] = vector[column[k]];
          squares += pairs[k] * pairs[k];
        }
        use(c, a, b, Math.sqrt((a - b) * (a - b) + 2 * squares), pairs, side);
      }
    }
  }
}

function shortOf(boundary: number): number {
  return boundary * (LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * Math.min(1, boundary));
}
