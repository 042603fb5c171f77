import { MehrotraError, type Problem, type Solution } from "@mehrotra/core";
import { alternativeOf } from "./alternative.js";
import type { Members } from "./members.js";

/** At a vertex, a weight above this share of the largest is no rounding error, so its member is needed. */
const SURE_SHARE = 1e-6;

/** Undefined once the limits leave no room for another solve. */
export type Attempt = (problem: Problem, vertex?: true) => (Solution & { readonly vertex?: boolean }) | undefined;

/** Members that cannot all hold, which only ever give way to fewer that a solve has shown cannot hold either. */
export class Reduction {
  /** The solution that showed it. */
  proof: Solution;
  conflict: readonly number[];
  isMinimal = true;
  private readonly needed = new Set<number>();

  constructor(
    private readonly members: Members,
    solution: Solution,
    private readonly attempt: Attempt,
  ) {
    this.proof = solution;
    this.conflict = members.all();
  }

  /**
   * For a linear problem: moves to an irreducible conflict no longer than the proof's, among its members or `widely`.
   * With integers, fewer members may conflict than do without, so none is known to be needed.
   */
  leapToVertex(widely: boolean): boolean {
    const known = this.members.weightsIn(this.proof);
    const { problem, sides } = alternativeOf(this.members, known, widely);
    const found = this.solve(problem, true);
    if (typeof found === "string" || !found.vertex || !(found.objective > 0)) return false;
    const { x } = found;
    const used = sides.filter((_, k) => x[k] > 0);
    if (used.length > known.size || this.test(used) !== "infeasible") return false;
    if (this.members.problem.integer) return true;
    const largest = x.reduce((most, weight) => Math.max(most, weight));
    for (const [k, side] of sides.entries()) if (x[k] > SURE_SHARE * largest) this.needed.add(side);
    return true;
  }

  /**
   * The deletion filter (Chinneck and Dravnieks, 1991), on runs of members that double while they can be spared. Light
   * members go first, and among equals cones, then rows, then bounds.
   */
  filter(): void {
    this.follow();
    for (let run = 1; ; ) {
      const weights = this.members.weightsIn(this.proof);
      const open = this.conflict.filter((member) => !this.needed.has(member));
      if (open.length === 0) return;
      open.sort((a, b) => (weights.get(a) ?? 0) - (weights.get(b) ?? 0) || b - a);
      const dropped = new Set(open.slice(0, run));
      const outcome = this.test(this.conflict.filter((member) => !dropped.has(member)));
      if (outcome === "infeasible") {
        this.follow();
        run = 2 * dropped.size;
      } else if (outcome === "stopped") {
        this.isMinimal = false;
        return;
      } else if (dropped.size > 1) run = dropped.size >> 1;
      else {
        this.needed.add(open[0]);
        this.isMinimal &&= outcome === "feasible";
        run = 1;
      }
    }
  }

  /** Keeps only the members that the proof uses. */
  private follow(): void {
    const used = [...this.members.weightsIn(this.proof).keys()];
    if (used.length > 0 && used.length < this.conflict.length) this.test(used);
  }

  private test(trial: readonly number[]): "infeasible" | "feasible" | "undecided" | "stopped" {
    const found = this.solve(this.members.only(trial));
    if (typeof found === "string") return found;
    if (found.status !== "infeasible") return found.status === "optimal" ? "feasible" : "undecided";
    this.proof = this.members.restore(found, trial);
    this.conflict = trial;
    return "infeasible";
  }

  /** A stack may have no vertices to give, and a quadratic row may not be convex without its bounds. */
  private solve(problem: Problem, vertex?: true): NonNullable<ReturnType<Attempt>> | "undecided" | "stopped" {
    try {
      return this.attempt(problem, vertex) ?? "stopped";
    } catch (error) {
      if (error instanceof MehrotraError) return "undecided";
      throw error;
    }
  }
}
