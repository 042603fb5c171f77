import { type SavedBasis, WarmSimplex } from "@mehrotra/simplex";
import { Conflicts } from "../domain/conflicts.js";
import { Domain } from "../domain/domain.js";
import { isFractional, type Model, type Row } from "../model.js";
import type { Quest } from "./quest.js";
import type { Relaxation, Verdict } from "./relaxation.js";

/** Every point has `objective ≥ constant + slope'x`. */
export interface Proof {
  readonly slope: Float64Array;
  readonly constant: number;
}

/** A model and its cuts, solved by the dual simplex method. Each pruning is turned into a nogood. */
export class LinearRelaxation implements Relaxation {
  readonly domain: Domain;
  readonly conflicts: Conflicts;
  readonly x: Float64Array;
  bound = -Infinity;
  rows: readonly Row[];
  simplex: WarmSimplex;
  private readonly slope: Float64Array;
  private readonly trialPoint: Float64Array;

  constructor(
    readonly model: Model,
    private readonly quest: Quest,
  ) {
    const { cost } = model;
    this.domain = new Domain(model);
    this.conflicts = new Conflicts(this.domain);
    this.x = new Float64Array(cost.length);
    this.slope = new Float64Array(cost.length);
    this.trialPoint = new Float64Array(cost.length);
    this.rows = model.rows.concat(model.cuts);
    this.simplex = new WarmSimplex({ cost, rows: this.rows }, quest.progress.checkpoint);
  }

  private get cutoff(): number {
    return this.quest.incumbent.cutoff - this.model.offset;
  }

  solve(mostIterations = Infinity): Verdict {
    const { simplex } = this;
    const { iterations } = simplex;
    this.passBounds();
    const outcome = simplex.solve(this.cutoff, Math.min(mostIterations, this.quest.progress.iterationsLeft));
    this.bound = simplex.bound + this.model.offset;
    this.quest.progress.spend(simplex.iterations - iterations);
    if (outcome === "cutoff" || outcome === "infeasible") {
      this.learn();
      return "pruned";
    }
    simplex.readValues(this.x);
    return outcome === "optimal" ? "solved" : outcome;
  }

  trial(mostIterations: number): number {
    const { simplex } = this;
    const { iterations } = simplex;
    this.passBounds();
    const estimate = simplex.trial(
      this.cutoff,
      Math.min(mostIterations, this.quest.progress.iterationsLeft),
      this.offerIfIntegral,
    );
    if (estimate === Infinity) this.learn();
    this.quest.progress.spend(simplex.iterations - iterations);
    return estimate + this.model.offset;
  }

  refresh(): void {
    this.simplex.refresh();
    this.simplex.readValues(this.x);
  }

  /** That of the latest solve. */
  proof(slope: Float64Array = this.slope): Proof {
    return { slope, constant: this.simplex.readProof(slope) + this.model.offset };
  }

  /** Reduced-cost fixing: an integer cannot move so far from its bound that the proof would pass the cutoff. */
  impliedBounds(proof?: Proof): number[] {
    const { bound, integer } = this.domain;
    const implied: number[] = [];
    if (this.cutoff === Infinity) return implied;
    const { slope, constant } = proof ?? this.proof();
    let slack = this.quest.incumbent.cutoff - constant;
    for (let j = 0; j < slope.length; j++) {
      if (slope[j] !== 0) slack -= Math.abs(slope[j]) * bound[slope[j] > 0 ? 2 * j : 2 * j + 1];
    }
    for (let j = 0; j < slope.length; j++) {
      const rate = Math.abs(slope[j]);
      if (!integer[j] || !(rate * (-bound[2 * j] - bound[2 * j + 1]) > slack) || rate === 0) continue;
      const term = slope[j] > 0 ? 2 * j : 2 * j + 1;
      const most = bound[term] + Math.floor(slack / rate + 1e-9);
      if (most < -bound[term ^ 1] && Math.abs(most) < 1e9) implied.push(term ^ 1, -most);
    }
    return implied;
  }

  save(): SavedBasis {
    return this.simplex.save();
  }

  load(basis: SavedBasis): void {
    this.simplex.load(basis);
  }

  /** Adds cuts, and takes out and returns those that do not bind. */
  replaceCuts(added: Row[]): Row[] {
    const { cost, rows: own } = this.model;
    const old = this.simplex.save();
    const stays = (i: number): boolean => i < own.length || old[cost.length + i] <= 0;
    const dropped = this.rows.filter((_, i) => !stays(i));
    if (added.length + dropped.length === 0) return dropped;
    this.rows = this.rows.filter((_, i) => stays(i)).concat(added);
    const basis = new Float32Array(cost.length + this.rows.length).fill(1);
    for (let j = 0, at = 0; j < old.length; j++) if (stays(j - cost.length)) basis[at++] = old[j];
    this.simplex = new WarmSimplex({ cost, rows: this.rows }, this.quest.progress.checkpoint, basis);
    return dropped;
  }

  private passBounds(): void {
    const { simplex } = this;
    const { bound, global, integer } = this.domain;
    for (let j = 0; j < integer.length; j++) {
      // A continuous column's local bounds follow from the rows, and would only make the basis more degenerate.
      const from = integer[j] || bound[2 * j] === -bound[2 * j + 1] ? bound : global;
      simplex.setBounds(j, from[2 * j], -from[2 * j + 1]);
    }
  }

  private learn(): void {
    const { simplex, slope } = this;
    if (this.domain.levels.length === 0) return;
    const constant = simplex.readProof(slope);
    if (simplex.bound < Infinity) this.conflicts.learnFromProof(slope, this.cutoff - constant);
    else this.conflicts.learnFromProof(slope, -constant, 0.01);
  }

  private readonly offerIfIntegral = (): void => {
    const { trialPoint, model } = this;
    this.simplex.readValues(trialPoint);
    for (let j = 0; j < trialPoint.length; j++) if (model.integer[j] && isFractional(trialPoint[j])) return;
    this.quest.incumbent.offer(model, trialPoint);
  };
}
