import type { Proof } from "../certificates/drop-noise.js";
import { farkasFrom } from "../certificates/farkas.js";
import { rayFrom } from "../certificates/ray.js";
import type { Curvature } from "../curvature.js";
import type { Point } from "../data/solution.js";
import { type Examined, type Examiner, worstError } from "../verify/examiner.js";
import { Grade } from "../verify/grade.js";
import type { Pipeline } from "./pipeline.js";

export type Claimed = "optimal" | "infeasible" | "unbounded";

/** The best that the runs have found for each claim. All of it has been checked on the user's problem. */
export class Evidence {
  best: Examined | undefined;
  feasiblePoint: Examined | undefined;
  proof: Proof | undefined;
  ray: Proof | undefined;
  /** Whether a precise run would take so long that a tolerable optimum will do. */
  isLarge = false;

  constructor(
    readonly examiner: Examiner,
    readonly tolerance: number,
    private readonly curvature: Curvature | undefined,
  ) {}

  gradeOf(claim: Claimed): Grade {
    if (claim === "optimal") return this.weigh(this.best?.optimality ?? Grade.none);
    if (claim === "infeasible") return this.proof?.grade ?? Grade.none;
    return Math.min(this.ray?.grade ?? Grade.none, this.feasiblePoint?.feasibility ?? Grade.none) as Grade;
  }

  /** The best supported claim. Between equals a certificate wins: far out, contradictory rows can all seem to hold. */
  get claim(): Claimed | undefined {
    // Totals typed to ten digits differ by less than the tolerance. No exact answer exists, and the user wants this one.
    if (this.proof && this.best && this.best.optimality > Grade.none && !this.best.hidesData) return "optimal";
    const optimal = this.gradeOf("optimal");
    const unbounded = this.gradeOf("unbounded");
    if (this.proof && this.proof.grade >= Math.max(optimal, unbounded)) return "infeasible";
    if (unbounded > Grade.none && unbounded >= optimal) return "unbounded";
    return optimal > (this.ray?.grade ?? Grade.none) ? "optimal" : undefined;
  }

  get isSure(): boolean {
    const { claim } = this;
    return claim !== undefined && (this.gradeOf(claim) === Grade.sure || this.proof?.grade === Grade.sure);
  }

  offerOptimum(point: Point, digits?: Point): Grade {
    const { best } = this;
    const examined = this.examiner.examine(point, this.tolerance, digits);
    // Among optima with cones, a later one is the better centred.
    const isSharper = this.examiner.conic && examined.optimality >= Math.max(best?.optimality ?? 0, Grade.tolerable);
    if (!best || isSharper || isBetter(examined, best)) this.best = examined;
    return this.weigh(examined.optimality);
  }

  offerFeasiblePoint(x: Float64Array, digits?: Float64Array): Grade {
    const duals = new Float64Array(this.examiner.problem.A.rows);
    const examined = this.examiner.examine({ x, duals }, this.tolerance, digits && { x: digits, duals });
    if (examined.feasibility > (this.feasiblePoint?.feasibility ?? Grade.none)) this.feasiblePoint = examined;
    return examined.feasibility;
  }

  /** Noise is dropped on the reduced problem first, where it is smallest beside the proof. */
  offerProof(pipeline: Pipeline, y: Float64Array): Grade {
    const rough = pipeline.restoreFarkas(farkasFrom(pipeline.problem, y)?.vector ?? y);
    const proof = this.farkasFrom(rough);
    if (proof && proof.grade >= this.gradeOf("infeasible")) this.proof = proof;
    return proof?.grade ?? Grade.none;
  }

  offerRay(pipeline: Pipeline, x: Float64Array): Grade {
    const reduced = rayFrom(pipeline.problem, x, this.curvature);
    const { examiner, curvature } = this;
    const rough = reduced && pipeline.restoreRay(reduced.vector);
    const ray =
      rough && examiner.prove("unbounded", (linear) => rayFrom(linear, rough, curvature, examiner.units.sizes));
    if (ray && ray.grade >= (this.ray?.grade ?? Grade.none)) this.ray = ray;
    return ray?.grade ?? Grade.none;
  }

  readonly farkasFrom = (rough: Float64Array): Proof | undefined =>
    this.examiner.prove("infeasible", (linear) => farkasFrom(linear, rough, this.examiner.units.sizes));

  private weigh(grade: Grade): Grade {
    return grade === Grade.tolerable && !this.isLarge ? Grade.none : grade;
  }
}

/** Among optima, a later precise one is the nearer, and one that rounded data may have made is the last choice. */
function isBetter(point: Examined, best: Examined): boolean {
  const areOptima = Math.min(point.optimality, best.optimality) >= Grade.doubtful;
  if (areOptima && point.isFragile !== best.isFragile) return best.isFragile;
  if (point.optimality !== best.optimality) return point.optimality > best.optimality;
  return (areOptima && point.digits !== undefined) || worstError(point.accuracy) <= worstError(best.accuracy);
}
