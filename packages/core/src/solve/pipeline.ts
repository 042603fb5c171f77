import type { Problem } from "../data/problem.js";
import type { Point } from "../data/solution.js";
import { clamp } from "../data/vectors.js";
import type { Reduction, Stage, StageContext } from "../stage.js";
import { asMinimisation } from "../stages/minimisation.js";

/** The stages applied in turn, and the way back through them to the user's problem. */
export class Pipeline {
  /** What the method is given. */
  readonly problem: Problem;

  private constructor(
    readonly original: Problem,
    private readonly reductions: readonly Reduction[],
    /** False where a stage has changed the rows, columns or pattern. */
    readonly keepsPattern: boolean,
  ) {
    this.problem = reductions.at(-1)?.problem ?? original;
  }

  static apply(original: Problem, stages: readonly Stage[], context: StageContext): Pipeline {
    const reductions = original.sense === "maximize" ? [asMinimisation(original)] : [];
    let keepsPattern = true;
    for (const stage of stages) {
      context.checkpoint();
      const reduction = stage.apply(reductions.at(-1)?.problem ?? original, context);
      if (reduction === undefined) continue;
      reductions.push(reduction);
      if (!stage.keepsPattern) keepsPattern = false;
    }
    return new Pipeline(original, reductions, keepsPattern);
  }

  /** The same reductions of a problem with the same matrices, if every one of them can. */
  reapply(original: Problem): Pipeline | undefined {
    const reductions: Reduction[] = [];
    for (const reduction of this.reductions) {
      if (!reduction.reapply) return undefined;
      reductions.push(reduction.reapply(reductions.at(-1)?.problem ?? original));
    }
    return new Pipeline(original, reductions, this.keepsPattern);
  }

  /** A new point within the column bounds, whose duals have no sign that their rows forbid. */
  restorePoint(point: Point): Point {
    const inside = project(this.problem, point);
    if (this.reductions.length === 0) return inside;
    const restored = this.reductions.reduceRight((inner, reduction) => reduction.restorePoint(inner), inside);
    return this.keepsPattern ? restored : project(this.original, restored);
  }

  /** The columns of an iterate as they are, inside the bounds or not. */
  restoreColumns(x: Float64Array): Float64Array {
    const point = { x: x.slice(), duals: new Float64Array(this.problem.A.rows) };
    return this.reductions.reduceRight<Point>((inner, reduction) => reduction.restorePoint(inner), point).x;
  }

  restoreFarkas(multipliers: Float64Array): Float64Array {
    return this.reductions.reduceRight((inner, reduction) => reduction.restoreFarkas(inner), multipliers);
  }

  restoreRay(direction: Float64Array): Float64Array {
    return this.reductions.reduceRight((inner, reduction) => reduction.restoreRay(inner), direction);
  }

  reducePoint(point: Point): Point | undefined {
    return this.reductions.reduce<Point | undefined>(
      (outer, reduction) => outer && reduction.reducePoint?.(outer),
      point,
    );
  }
}

export function project(problem: Problem, point: Point): Point {
  const { colLower, colUpper, rowLower, rowUpper } = problem;
  const sense = problem.sense === "maximize" ? -1 : 1;
  const x = point.x.slice();
  const duals = point.duals.slice();
  for (let j = 0; j < x.length; j++) x[j] = clamp(x[j], colLower[j], colUpper[j]);
  for (let i = 0; i < duals.length; i++) {
    if (sense * duals[i] > 0 ? rowLower[i] === -Infinity : rowUpper[i] === Infinity) duals[i] = 0;
  }
  return { x, duals };
}
