import type { Problem } from "../data/problem.js";
import type { Point } from "../data/solution.js";
import type { Reduction, Stage, StageContext } from "../stage.js";
import { asMinimisation } from "../stages/minimisation.js";

/** The stages applied in turn, and the way back through them to the user's problem. */
export class Pipeline {
  /** What the method is given. */
  readonly problem: Problem;

  private constructor(
    readonly original: Problem,
    private readonly reductions: readonly Reduction[],
  ) {
    this.problem = reductions.at(-1)?.problem ?? original;
  }

  /** `context.units` are those of the original. */
  static apply(original: Problem, stages: readonly Stage[], context: StageContext): Pipeline {
    const reductions = original.sense === "maximize" ? [asMinimisation(original, context.arrays)] : [];
    let current = context;
    for (const stage of stages) {
      context.checkpoint();
      if (original.cones && !stage.keepsCones) continue;
      const reduction = stage.apply(reductions.at(-1)?.problem ?? original, current);
      if (reduction === undefined) continue;
      reductions.push(reduction);
      current = { checkpoint: context.checkpoint, curvature: context.curvature };
    }
    return new Pipeline(original, reductions);
  }

  /** The same reductions of a problem with the same matrices, if every one of them can. */
  reapply(original: Problem): Pipeline | undefined {
    const reductions: Reduction[] = [];
    for (const reduction of this.reductions) {
      if (!reduction.reapply) return undefined;
      reductions.push(reduction.reapply(reductions.at(-1)?.problem ?? original));
    }
    return new Pipeline(original, reductions);
  }

  /** The result may share arrays with the argument, or with the next result. */
  restorePoint(point: Point): Point {
    return this.reductions.reduceRight((inner, reduction) => reduction.restorePoint(inner), point);
  }

  /** The columns alone, in an array of their own. */
  restoreColumns(x: Float64Array): Float64Array {
    return this.restorePoint({ x, duals: new Float64Array(this.problem.A.rows) }).x.slice();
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

  dispose(): void {
    for (const reduction of this.reductions) reduction.dispose?.();
  }
}
