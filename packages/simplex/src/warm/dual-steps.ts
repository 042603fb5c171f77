import { jitter } from "../tableau/stall-guard.js";
import { LongStep } from "./long-step.js";
import { loadRow } from "./pivot-row.js";
import { EITHER_WAY, type Vertex } from "./vertex.js";

const SMALLEST_PIVOT = 1e-7;
const LAST_RESORT_PIVOT = 1e-11;
const LEAST_WEIGHT = 1e-8;
const PERTURBATION = 5e-7;
/** The steps of length zero after which the costs are perturbed. */
const PATIENCE = 10;

/** The dual simplex method with steepest-edge pricing (Forrest and Goldfarb 1992), on a settled vertex. */
export class DualSteps {
  iterations = 0;
  /** After "infeasible": the variable whose row is loaded, and how far it is above its bounds (or below, if negative). */
  leaving = -1;
  violation = 0.5;
  private readonly test: LongStep;

  constructor(private readonly vertex: Vertex) {
    this.test = new LongStep(vertex.x.length);
  }

  run(cutoff: number, mostIterations: number): "optimal" | "infeasible" | "cutoff" | "limit" {
    const { vertex, test } = this;
    const { tolerance } = vertex.program;
    for (let taken = 0, stalled = 0, patience = PATIENCE; ; taken++) {
      if (vertex.objective > cutoff) return "cutoff";
      if (!this.chooseLeaving()) return "optimal";
      if (taken >= mostIterations) return "limit";
      if (stalled >= patience) {
        this.perturb();
        patience += 100;
        stalled = 0;
      }
      loadRow(vertex, this.leaving);
      let place = test.choose(vertex, this.violation, tolerance[this.leaving], SMALLEST_PIVOT);
      if (place < 0) place = test.choose(vertex, this.violation, tolerance[this.leaving], LAST_RESORT_PIVOT);
      if (place < 0) return "infeasible";
      if (!this.pivot(place)) stalled++;
      if ((++this.iterations & 31) === 0) vertex.checkpoint();
    }
  }

  private chooseLeaving(): boolean {
    const { x, lower, upper, weight, suspects, isSuspect, suspectCount, program, lu } = this.vertex;
    const { tolerance } = program;
    let best = -1;
    let bestScore = 0;
    let kept = 0;
    for (let k = 0; k < suspectCount; k++) {
      const j = suspects[k];
      const excess = Math.max(lower[j] - x[j], x[j] - upper[j]);
      if (excess > tolerance[j] + 1e-13 * Math.abs(x[j]) && lu.slotOf[j] >= 0) {
        suspects[kept++] = j;
        if (excess * excess <= bestScore * weight[j]) continue;
        best = j;
        bestScore = (excess * excess) / weight[j];
      } else {
        isSuspect[j] = 0;
      }
    }
    this.vertex.suspectCount = kept;
    if (best < 0) return false;
    this.leaving = best;
    this.violation = x[best] - (x[best] > upper[best] ? upper[best] : lower[best]);
    return true;
  }

  /** False for a step of length zero. */
  private pivot(place: number): boolean {
    const { vertex, leaving, violation, test } = this;
    const { x, reducedCost, way, lower, upper, column, lu } = vertex;
    const { count, index, value } = vertex.row;
    const entering = index[place];
    const pivot = value[place];
    // A reduced cost that is slightly wrong already is shifted to zero, so that no step goes backwards.
    const step = (reducedCost[entering] / pivot) * violation > 0 ? reducedCost[entering] / pivot : 0;
    if (step !== 0) for (let e = 0; e < count; e++) reducedCost[index[e]] -= step * value[e];
    reducedCost[leaving] = -step;
    vertex.objective += step * violation;
    for (let k = 0; k < test.flips; k++) {
      const j = index[test.places[k]];
      const target = way[j] > 0 ? upper[j] : lower[j];
      vertex.objective += reducedCost[j] * (target - x[j]);
      way[j] = -way[j];
      vertex.move(j, target);
    }
    if (test.flips > 0) vertex.applyMoves();

    lu.solveColumn(entering, column);
    this.updateWeights(entering, pivot);
    const change = (x[leaving] - (violation > 0 ? upper[leaving] : lower[leaving])) / pivot;
    vertex.stepAlong(column, change);
    x[entering] += change;
    vertex.exchange(leaving, violation > 0, entering, pivot);
    return Math.abs(step) > 1e-11;
  }

  private updateWeights(entering: number, pivot: number): void {
    const { inverseRow, column, solved, sums, weight, lu } = this.vertex;
    const { variableAt } = lu;
    let length = 0;
    for (let e = 0; e < inverseRow.count; e++) length += inverseRow.value[e] * inverseRow.value[e];
    lu.solveSparse(inverseRow, solved);
    const { count, index, value } = solved;
    for (let e = 0; e < count; e++) sums[index[e]] = value[e];
    const inverse = 1 / pivot;
    for (let e = 0; e < column.count; e++) {
      const slot = column.index[e];
      const ratio = column.value[e] * inverse;
      const j = variableAt[slot];
      const updated = weight[j] + ratio * (ratio * length - 2 * sums[slot]);
      // A weight that began as a guess can turn negative, and would then win every choice.
      weight[j] = updated > 1e-4 * weight[j] ? updated : Math.max(1e-2 * weight[j], LEAST_WEIGHT);
    }
    for (let e = 0; e < count; e++) sums[index[e]] = 0;
    weight[entering] = Math.max(length * inverse * inverse, LEAST_WEIGHT);
  }

  /** Moves the nonbasic reduced costs off zero, each by its own amount, which breaks the ties of a degenerate basis. */
  private perturb(): void {
    const { reducedCost, way, program } = this.vertex;
    for (let j = 0; j < way.length; j++) {
      if (way[j] === 0 || way[j] === EITHER_WAY) continue;
      reducedCost[j] +=
        way[j] * PERTURBATION * (1 + Math.min(Math.abs(program.cost[j]), 10)) * jitter(j + this.iterations);
    }
  }
}
