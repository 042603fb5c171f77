import type { Row } from "../model.js";
import { Knapsack } from "./knapsack.js";
import { liftCover } from "./lifted-cover.js";
import { bestRounding, round } from "./mixed-integer-rounding.js";
import type { Scene } from "./scene.js";
import { SparseSum } from "./sparse-sum.js";

/** A rounding with more entries than this, plus this share of the columns, slows the simplex method more than it helps. */
const LONGEST = 20;
const LONGEST_SHARE = 0.07;

/** Makes cuts from a sum of rows: it measures each variable from a bound, rounds, and returns to the columns. */
export class Rounder {
  readonly cuts: Row[] = [];
  /** The equation `Σ sum[j] × variable j = 0`. */
  readonly sum: SparseSum;
  private readonly knapsack: Knapsack;
  private readonly scratch: SparseSum;
  private readonly spillTerms: Int32Array;
  private readonly spillWeights: Float64Array;
  /** Whether the latest `measure` passed over a nearest bound. */
  private hadChoice = false;
  private tries = 0;

  constructor(
    private readonly scene: Scene,
    private readonly checkpoint: () => void,
  ) {
    const { length } = scene.x;
    this.sum = new SparseSum(length);
    this.scratch = new SparseSum(length);
    this.knapsack = new Knapsack(length);
    this.spillTerms = new Int32Array(length);
    this.spillWeights = new Float64Array(length);
  }

  addRow(i: number, factor: number): void {
    this.sum.addRow(this.scene.rows[i], factor);
    this.sum.add(this.scene.columns + i, -factor);
  }

  /** Rounds a row of the tableau. An equation gives the same cut each way. */
  cutTableauRow(): void {
    this.round(1, false, true);
  }

  /** Tries the equation as an inequality each way. True if that gave a cut. */
  cutPath(): boolean {
    const { knapsack, cuts, sum, scene } = this;
    const before = cuts.length;
    const isMixed = sum.index.subarray(0, sum.count).some((j) => j < scene.columns && scene.step[j] === 0);
    for (let sign = 1; sign >= -1; sign -= 2) {
      if (isMixed) {
        if (!this.round(sign, true, false) && this.hadChoice) this.round(sign, false, false);
        continue;
      }
      if (sign > 0) this.round(sign, false, false);
      if (this.measure(sign, false) && knapsack.spillCount === 0 && liftCover(knapsack)) this.record(0);
    }
    return cuts.length > before;
  }

  private round(sign: number, bySign: boolean, triesOne: boolean): boolean {
    if ((++this.tries & 63) === 0) this.checkpoint();
    const divisor = this.measure(sign, bySign) ? bestRounding(this.knapsack, triesOne) : 0;
    if (divisor > 0) this.record(round(this.knapsack, divisor));
    return divisor > 0;
  }

  /**
   * Fills the knapsack, measuring each variable from its nearest bound. With `bySign`, a continuous one drops out instead
   * where it can, which leaves a cut on the integers alone. False where a variable has no bound.
   */
  private measure(sign: number, bySign: boolean): boolean {
    const { sum, scratch, knapsack, scene } = this;
    const { step, constant, slope, partner, distance } = scene;
    let limit = 0;
    let spill = 0;
    let spillNorm = 0;
    let spillCount = 0;
    this.hadChoice = false;
    scratch.clear();
    for (let e = 0; e < sum.count; e++) {
      const j = sum.index[e];
      const a = sign * sum.value[j];
      if (a === 0) continue;
      if (step[j] > 0) {
        scratch.add(j, a);
        continue;
      }
      // Measured from this bound, the variable has a positive weight, and drops out of the cut.
      const dropping = a > 0 ? 2 * j : 2 * j + 1;
      const isNearer = distance[dropping] < distance[dropping ^ 1] - 1e-7;
      const isTied = !isNearer && distance[dropping] <= distance[dropping ^ 1] + 1e-7;
      const isForced =
        bySign && !isNearer && !isTied && distance[dropping] < Infinity && (a > 0 || partner[dropping] >= 0);
      if (isForced) this.hadChoice = true;
      const term = isNearer || isTied || isForced ? dropping : dropping ^ 1;
      const weight = term & 1 ? -a : a;
      if (distance[term] === Infinity) {
        if (Math.abs(a) < 1e-12) continue;
        return false;
      }
      limit -= weight * constant[term];
      if (partner[term] >= 0) scratch.add(partner[term], weight * slope[term]);
      if (weight > 0 || (partner[term] < 0 && partner[term ^ 1] < 0 && constant[term] === -constant[term ^ 1]))
        continue;
      this.spillTerms[spillCount] = term;
      this.spillWeights[spillCount++] = weight;
      spill -= weight * distance[term];
      spillNorm += weight * weight;
    }
    let count = 0;
    for (let e = 0; e < scratch.count; e++) {
      const j = scratch.index[e];
      const a = scratch.value[j];
      if (a === 0) continue;
      const term = distance[2 * j] > distance[2 * j + 1] ? 2 * j + 1 : 2 * j;
      const weight = term & 1 ? -a : a;
      if (distance[term] === Infinity) return false;
      limit -= weight * constant[term];
      const range = (-constant[term ^ 1] - constant[term]) / step[j];
      if (range === 0) continue;
      knapsack.term[count] = term;
      knapsack.weight[count] = weight * step[j];
      knapsack.value[count] = distance[term] / step[j];
      knapsack.range[count++] = range;
    }
    knapsack.count = count;
    knapsack.limit = limit;
    knapsack.spill = spill;
    knapsack.spillNorm = spillNorm;
    knapsack.spillCount = spillCount;
    return count > 0;
  }

  private record(spillFactor: number): void {
    const { scratch, knapsack } = this;
    const { step, constant, slope, partner, columns, rows } = this.scene;
    let upper = knapsack.limit;
    scratch.clear();
    for (let k = 0; k < knapsack.count + knapsack.spillCount; k++) {
      const spilt = k - knapsack.count;
      const term = spilt < 0 ? knapsack.term[k] : this.spillTerms[spilt];
      const j = term >> 1;
      const weight = spilt < 0 ? knapsack.weight[k] / step[j] : spillFactor * this.spillWeights[spilt];
      if (weight === 0) continue;
      upper += weight * constant[term];
      if (partner[term] >= 0) scratch.add(partner[term], -weight * slope[term]);
      if (j < columns) scratch.add(j, term & 1 ? -weight : weight);
      else scratch.addRow(rows[j - columns], term & 1 ? -weight : weight);
    }
    const cut: Row = { index: [], value: [], lower: -Infinity, upper };
    if (spillFactor > 0 && scratch.count > LONGEST + LONGEST_SHARE * columns) return;
    for (let e = 0; e < scratch.count; e++) {
      const j = scratch.index[e];
      if (scratch.value[j] === 0) continue;
      cut.index.push(j);
      cut.value.push(scratch.value[j]);
    }
    this.cuts.push(cut);
  }
}
