import type { Proof } from "../certificates/drop-noise.js";
import type { ConicForm } from "../conic.js";
import type { Problem } from "../data/problem.js";
import type { Accuracy, Point } from "../data/solution.js";
import { program } from "../generated/program.js";
import { Wide } from "../precise/arithmetic.js";
import { evaluate } from "../precise/products.js";
import type { Data } from "../runtime/data.js";
import { bytesOf, loadProblem, loadVectors } from "../runtime/load.js";
import { Space } from "../runtime/space.js";
import { Units } from "../units/units.js";
import { Grade, strictness } from "./grade.js";
import { Measure } from "./measure.js";
import { hasNearParallel } from "./near-parallel.js";
import { Tidier } from "./tidy.js";

/** What a plain sum may be off by, as a share of its largest term. */
const PLAIN_ROUNDING = 4 * Number.EPSILON;
/** How near a bound a value must be to move there, as a power of the tolerance, and whether its rows are not asked. */
const TIDYINGS = [
  { power: 0.5, isBold: true },
  { power: 1.2, isBold: true },
  { power: 0.5, isBold: false },
  { power: 1.5, isBold: false },
];
/** A share of the objective. */
const VISIBLE = 1e-3;
const VECTORS = 16;

/** A point, and what it is worth as evidence. */
export interface Examined extends Point {
  /** Further digits of both vectors, from a precise run. */
  readonly digits?: Point;
  readonly objective: number;
  /** How far another objective may lie from this one and be the same. */
  readonly room: number;
  readonly accuracy: Accuracy;
  /** As an optimum, and as a feasible point. */
  readonly optimality: Grade;
  readonly feasibility: Grade;
  /** Whether some residual is as large as the data. */
  readonly hidesData: boolean;
  /** Whether the last digit of the data may decide the objective. */
  readonly isFragile: boolean;
}

/** Measures points on one problem, in that problem's own units. */
export class Examiner {
  readonly units: Units;
  /** Describes the point last examined. */
  readonly measure: Measure;
  private readonly space: Space;
  private readonly data: Data;
  private readonly tidier: Tidier;
  private latest: Examined | undefined;

  /** With cones, the problem is that of the form. */
  constructor(
    public problem: Problem,
    public conic?: ConicForm,
  ) {
    this.space = new Space(program, bytesOf(problem) + 8 * VECTORS * (problem.A.rows + problem.A.columns));
    this.data = loadProblem(this.space, problem);
    this.units = this.space.create(Units, this.data, !conic);
    if (conic) {
      this.units.sizes.set(conic.units);
      this.units.refresh();
    }
    this.measure = this.space.create(Measure, this.data, this.units);
    this.tidier = this.space.create(Tidier, this.measure);
  }

  /** Takes a problem with the same matrices. */
  load(problem: Problem, conic?: ConicForm): void {
    this.conic = conic;
    this.problem = problem;
    this.latest = undefined;
    loadVectors(this.data, problem);
    this.units.refresh();
  }

  /** Unless `asGiven`, the point is first put within its bounds. The result has arrays of its own. */
  examine(point: Point, tolerance: number, digits?: Point, asGiven = false): Examined {
    const { measure, conic } = this;
    const { n } = this.data;
    this.place(point);
    if (!asGiven) {
      measure.project();
      conic?.enter(measure.value);
    }
    const x = measure.value.slice(0, n);
    const duals = measure.multiplier.slice(n);
    // Digits beyond a value that was moved, or beyond a bound, would undo the projection.
    const kept = digits && {
      x: digits.x.map((low, j) => (x[j] === point.x[j] && !this.leavesBounds(j, x[j], low) ? low : 0)),
      duals: digits.duals.map((low, i) => (duals[i] === point.duals[i] ? low : 0)),
    };
    const strict = strictness(tolerance);
    measure.multiply();
    conic?.measure(measure);
    measure.tally(PLAIN_ROUNDING, strict, tolerance);
    if (kept || (this.optimality(tolerance) !== Grade.sure && this.mayBeRounding(tolerance))) {
      this.multiplyPrecisely({ x, duals }, kept);
      conic?.measure(measure);
      measure.tally(PLAIN_ROUNDING ** 2, strict, tolerance);
    }
    const { objective, primal, dual, gap, zero, hidesContradiction } = measure;
    this.latest = {
      x,
      duals,
      digits: kept,
      objective,
      room: Math.max(tolerance * Math.abs(objective), zero),
      accuracy: { primal, dual, gap: this.hangsOn(measure.mass) ? Math.max(gap, VISIBLE) : gap },
      optimality: this.optimality(tolerance),
      isFragile: this.hangsOn(measure.rowMass),
      hidesData: hidesContradiction || measure.hidesDatum,
      feasibility: primal <= strict ? (hidesContradiction ? Grade.doubtful : Grade.sure) : Grade.none,
    };
    return this.latest;
  }

  /** The proof that `find` makes of a linear problem, if it holds for this one. */
  prove(status: "infeasible" | "unbounded", find: (linear: Problem) => Proof | undefined): Proof | undefined {
    return this.conic ? this.conic.prove(status, find) : find(this.problem);
  }

  /** Whether a point is within the tolerance, and has the objective of one known to be optimal. */
  matches({ accuracy, objective }: Examined, optimum: Examined, tolerance: number): boolean {
    return worstError(accuracy) <= tolerance && Math.abs(objective - optimum.objective) <= optimum.room;
  }

  /** An optimum with columns exactly at their bounds and zero duals for slack rows, as far as it still matches. */
  tidy(optimum: Examined, tolerance: number): Examined {
    const { tidier, measure } = this;
    const { n } = this.data;
    const mostViolation = Math.max(optimum.accuracy.primal, tolerance / 100);
    for (const { power, isBold } of TIDYINGS) {
      this.recall(optimum, tolerance);
      const zeroed = isBold ? tidier.zeroSlackDuals(Math.sqrt(tolerance)) : 0;
      const moved = tidier.snapColumns(tolerance ** power, tolerance ** 1.5, isBold ? Infinity : mostViolation);
      if (moved + zeroed === 0) return optimum;
      const point = { x: measure.value.subarray(0, n), duals: measure.multiplier.subarray(n) };
      const digits = optimum.digits && {
        x: optimum.digits.x.map((low, j) => (point.x[j] === optimum.x[j] ? low : 0)),
        duals: optimum.digits.duals.map((low, i) => (point.duals[i] === 0 ? 0 : low)),
      };
      const tidied = this.examine(point, tolerance, digits);
      if (tidied.accuracy.primal <= mostViolation && this.matches(tidied, optimum, tolerance)) return tidied;
    }
    return optimum;
  }

  /** Ax and the reduced costs. At an optimum, those of the columns off their bounds are exactly zero. */
  details(
    point: Examined,
    tolerance: number,
    isOptimal: boolean,
  ): { rowActivity: Float64Array; reducedCosts: Float64Array } {
    const { n } = this.data;
    this.recall(point, tolerance);
    // With cones nothing is polished, so a column may stop just short of its bound.
    if (isOptimal) this.tidier.zeroLooseCosts(this.conic ? Math.sqrt(tolerance) : 0);
    this.latest = undefined;
    return { rowActivity: this.measure.value.slice(n), reducedCosts: this.measure.multiplier.slice(0, n) };
  }

  dispose(): void {
    this.space.release();
  }

  private optimality(tolerance: number): Grade {
    const { measure } = this;
    const { uncertainty, zero } = measure;
    const strict = strictness(tolerance);
    const size = Math.abs(measure.objective);
    const residual = Math.max(measure.primal, measure.unsupported);
    const holds =
      Math.max(residual, measure.gap) <= tolerance &&
      uncertainty <= Math.max(tolerance * size, zero) &&
      measure.opportunity <= Math.max(tolerance * size, tolerance * measure.least, zero);
    if (!holds || this.hangsOn(measure.mass)) return Grade.none;
    const { unexplained, suspect } = measure;
    const cancels = suspect >= 0 && hasNearParallel(this.problem.A, suspect);
    if (unexplained > strict) return cancels ? Grade.none : Grade.tolerable;
    const isResolved =
      uncertainty <= tolerance * size || size + uncertainty <= Math.min(2 * zero, tolerance * measure.least);
    const isPlain = residual <= strict && !cancels && !measure.hidesContradiction && !measure.hidesDatum;
    return isResolved && isPlain && !this.hangsOn(measure.rowMass) ? Grade.sure : Grade.doubtful;
  }

  /** Whether rounding terms of this size would move the objective visibly, as where a singular Q has been rounded. */
  private hangsOn(terms: number): boolean {
    const size = Math.abs(this.measure.objective);
    return size > this.measure.zero && Number.EPSILON * terms > VISIBLE * size;
  }

  /** Whether the rounding of plain sums could be all that keeps the point from being sure. */
  private mayBeRounding(tolerance: number): boolean {
    const { unexplained, uncertainty, blur, objective } = this.measure;
    const isClose = uncertainty <= Math.max(10 * blur, tolerance * Math.abs(objective));
    return isClose && unexplained <= 2 * strictness(tolerance);
  }

  private multiplyPrecisely({ x, duals }: Point, digits: Point | undefined): void {
    const { value, low, multiplier } = this.measure;
    const n = x.length;
    if (digits) low.set(digits.x);
    const activity = new Wide(value.fill(0, n), low).subarray(n);
    const [wideX, wideY] = [new Wide(x, digits?.x), new Wide(duals, digits?.duals)];
    this.measure.objective = evaluate(this.problem, wideX, wideY, activity, multiplier);
  }

  private leavesBounds(j: number, value: number, low: number): boolean {
    return value === (low < 0 ? this.problem.colLower : this.problem.colUpper)[j];
  }

  private place({ x, duals }: Point): void {
    this.measure.value.set(x);
    this.measure.multiplier.set(duals, x.length);
  }

  private recall(point: Examined, tolerance: number): void {
    if (this.latest !== point) this.latest = this.examine(point, tolerance, point.digits, true) && point;
  }
}

export function worstError({ primal, dual, gap }: Accuracy): number {
  return Math.max(primal, dual, gap);
}
