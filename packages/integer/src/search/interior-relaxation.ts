import type { Prepared, Solution } from "@mehrotra/core";
import { Conflicts } from "../domain/conflicts.js";
import { Domain } from "../domain/domain.js";
import type { Model } from "../model.js";
import type { Statement } from "../statement.js";
import { closeCones, type Funnel, funnelsOf } from "./closed-cones.js";
import type { Quest } from "./quest.js";
import type { Relaxation, Verdict } from "./relaxation.js";

/** The user's own problem, whatever it holds, solved by the rest of the stack. Only verified claims count. */
export class InteriorRelaxation implements Relaxation {
  readonly model: Model;
  readonly domain: Domain;
  readonly conflicts: Conflicts;
  readonly x: Float64Array;
  bound = -Infinity;
  private readonly prepared: Prepared;
  private readonly funnels: Funnel[];

  constructor(
    private readonly statement: Statement,
    private readonly quest: Quest,
  ) {
    // The model must say nothing of the objective, which it does not hold.
    this.model = { ...statement.model, cost: statement.model.cost.map(() => 0), offset: -Infinity };
    this.domain = new Domain(this.model);
    this.conflicts = new Conflicts(this.domain);
    this.x = new Float64Array(this.model.cost.length);
    this.prepared = quest.continuous.prepare(statement.problem);
    this.funnels = funnelsOf(statement);
  }

  solve(): Verdict {
    const solution = this.solveNode();
    this.bound = this.boundOf(solution);
    this.x.set(solution.x.map((value, j) => value / this.statement.unit[j]));
    if (this.bound === Infinity || this.bound > this.quest.incumbent.cutoff) return "pruned";
    return solution.status === "optimal" ? "solved" : solution.status === "unbounded" ? "unbounded" : "undecided";
  }

  trial(): number {
    const bound = this.boundOf(this.solveNode());
    return bound > this.quest.incumbent.cutoff ? Infinity : Math.max(bound, this.bound);
  }

  private solveNode(): Solution {
    const { domain, prepared } = this;
    const { problem } = this.statement;
    const { progress } = this.quest;
    const colLower = problem.colLower.map((value, j) => (domain.integer[j] ? domain.lower(j) : value));
    const colUpper = problem.colUpper.map((value, j) => (domain.integer[j] ? domain.upper(j) : value));
    closeCones(this.funnels, colLower, colUpper);
    prepared.update({ colLower, colUpper });
    // A branch puts the latest optimum outside the bounds, so a cold start is the quicker.
    const solution = prepared.solve({ ...progress.continuousOptions(), warmStart: false });
    progress.spend(solution.iterations);
    return solution;
  }

  private boundOf({ status, objective }: Solution): number {
    const { sense, tolerance } = this.statement;
    if (status === "optimal") return sense * objective - tolerance * Math.abs(objective);
    return status === "infeasible" ? Infinity : -Infinity;
  }
}
