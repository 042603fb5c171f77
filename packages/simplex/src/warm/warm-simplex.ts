import type { PackedVector } from "../lu/storage.js";
import { DualBound } from "./dual-bound.js";
import { DualSteps } from "./dual-steps.js";
import { primalSteps } from "./primal-steps.js";
import { type Program, type ScaledProgram, scaleProgram } from "./program.js";
import { EITHER_WAY, Vertex } from "./vertex.js";

/** "cutoff" and "infeasible" are proved. After "undecided", `bound` still holds, but the point means little. */
export type Outcome = "optimal" | "cutoff" | "infeasible" | "unbounded" | "undecided";

/** For each column and then each row: 0 if it is nonbasic and low, -1 if it is at its upper bound, and else basic. */
export type SavedBasis = Float32Array;

/** Each round removes the shifts of the last, or recovers from lost accuracy. */
const MOST_ROUNDS = 8;

/**
 * Solves one set of rows again and again under changing column bounds, each time from the basis it has. Every bound
 * and every proof of infeasibility is checked on the data.
 */
export class WarmSimplex {
  /** What the latest solve proved of the objective: Infinity where there is no point. */
  bound = 0.5;
  private readonly program: ScaledProgram;
  private readonly vertex: Vertex;
  private readonly dual: DualSteps;
  private readonly proof: DualBound;
  private readonly spare: Float64Array;
  private readonly spareWay: Int8Array;
  private readonly bySlot: Float64Array;
  private primalIterations = 0;
  private isPriced = false;
  private hasValues = false;

  /** `checkpoint` is called now and then, and may throw. The basis is that of the slacks unless one is given. */
  constructor(given: Program, checkpoint: () => void, basis?: SavedBasis) {
    this.program = scaleProgram(given);
    const vertex = new Vertex(this.program, checkpoint);
    this.vertex = vertex;
    this.dual = new DualSteps(vertex);
    this.proof = new DualBound(vertex);
    this.spare = new Float64Array(vertex.numbers.length);
    this.spareWay = new Int8Array(vertex.way.length);
    this.bySlot = new Float64Array(vertex.lu.variableAt.length);
    given.rows.forEach((row, i) => {
      vertex.lower[given.cost.length + i] = row.lower;
      vertex.upper[given.cost.length + i] = row.upper;
    });
    this.load(basis ?? new Float32Array(vertex.x.length).fill(1, given.cost.length));
  }

  get iterations(): number {
    return this.dual.iterations + this.primalIterations;
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.vertex.lower[column] = lower / this.program.unit[column];
    this.vertex.upper[column] = upper / this.program.unit[column];
  }

  /** Stops early once the objective is proved to exceed `cutoff`. */
  solve(cutoff = Infinity, mostIterations = Infinity): Outcome {
    const { vertex, dual, proof } = this;
    const most = Math.min(mostIterations, 1000 + 20 * vertex.x.length);
    let stop = cutoff / this.program.costUnit;
    this.bound = -Infinity;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (!this.isPriced) this.price();
      this.settle();
      const end = dual.run(stop, most);
      if (end === "infeasible") {
        if (this.provesInfeasible()) return "infeasible";
        if (vertex.lu.updates > 0) {
          vertex.refactor();
          continue;
        }
      }
      const isDualFeasible = this.price();
      if (this.bound > cutoff) return "cutoff";
      if (end === "limit" || end === "infeasible") break;
      if (end === "cutoff") {
        stop = round === 0 ? stop + (vertex.objective - proof.value) : Infinity;
      } else if (isDualFeasible) {
        return "optimal";
      } else {
        const { taken, ray } = primalSteps(vertex, proof.noise, most);
        this.primalIterations += taken;
        if (ray) return "unbounded";
        this.isPriced = this.hasValues = false;
      }
    }
    return "undecided";
  }

  /**
   * Takes a few steps under the present bounds, and returns to the basis it had. The result estimates the objective,
   * and is Infinity only where that is proved to exceed `cutoff`. `visit` sees an optimum before it is undone.
   */
  trial(cutoff: number, mostIterations: number, visit?: () => void): number {
    const { vertex, dual, program } = this;
    const undo = vertex.lu.mark();
    this.spare.set(vertex.numbers);
    this.spareWay.set(vertex.way);
    let basis: Int32Array | undefined;
    vertex.beforeRefactor = (): void => {
      if (basis) return;
      undo();
      basis = vertex.basicVariables();
    };
    const { isPriced } = this;
    this.settle();
    const end = dual.run(cutoff / program.costUnit, mostIterations);
    let estimate = vertex.objective * program.costUnit;
    if (end === "optimal") visit?.();
    if (end === "cutoff") this.price();
    if (end === "infeasible" ? this.provesInfeasible() : end === "cutoff" && this.bound > cutoff) estimate = Infinity;
    vertex.beforeRefactor = undefined;
    if (basis) vertex.factor(basis);
    else undo();
    vertex.numbers.set(this.spare);
    vertex.way.set(this.spareWay);
    this.isPriced = isPriced;
    return estimate;
  }

  /** Writes the columns' values, and then the rows' as far as there is room. */
  readValues(out: Float64Array): void {
    const { x } = this.vertex;
    const { unit } = this.program;
    for (let j = 0; j < unit.length; j++) out[j] = x[j] * unit[j];
    for (let j = unit.length; j < out.length; j++) out[j] = x[j];
  }

  /** Clears the drift of the updates from the values. */
  refresh(): void {
    this.vertex.recomputeValues();
  }

  /**
   * Writes the reduced costs, and then the rows' multipliers as far as there is room, and returns a constant: every
   * point has `cost'x ≥ constant + Σ out[j] x[j]` over the columns. After a proof of infeasibility, read 0 for the cost.
   */
  readProof(out: Float64Array): number {
    const { slope, constant } = this.proof;
    const { unit, costUnit } = this.program;
    for (let j = 0; j < unit.length; j++) out[j] = (slope[j] * costUnit) / unit[j];
    for (let j = unit.length; j < out.length; j++) out[j] = slope[j] * costUnit;
    return constant * costUnit;
  }

  isBasic(variable: number): boolean {
    return this.vertex.lu.slotOf[variable] >= 0;
  }

  /** The multipliers of the rows whose sum has a 1 for this basic column, and a 0 for every other basic variable. */
  inverseRow(column: number): PackedVector {
    const { lu, inverseRow } = this.vertex;
    lu.solveRow(lu.slotOf[column], inverseRow);
    for (let e = 0; e < inverseRow.count; e++) inverseRow.value[e] *= this.program.unit[column];
    return inverseRow;
  }

  /** The entry of a basic variable is its steepest-edge weight. */
  save(): SavedBasis {
    const { way, weight, lu } = this.vertex;
    const basis = new Float32Array(way.length);
    for (let j = 0; j < way.length; j++) basis[j] = lu.slotOf[j] >= 0 ? Math.min(weight[j], 1e30) : way[j] < 0 ? -1 : 0;
    return basis;
  }

  /** Any number of variables may be marked basic. */
  load(basis: SavedBasis): void {
    const { way, weight, row } = this.vertex;
    let count = 0;
    for (let j = basis.length - 1; j >= 0; j--) {
      way[j] = basis[j] < 0 ? -1 : 1;
      weight[j] = basis[j] > 0 ? basis[j] : 1;
      if (basis[j] > 0) row.index[count++] = j;
    }
    this.vertex.factor(row.index.subarray(0, count));
    this.isPriced = this.hasValues = false;
  }

  private settle(): void {
    this.vertex.settle(!this.hasValues);
    this.hasValues = true;
    this.isPriced = false;
  }

  private provesInfeasible(): boolean {
    const { proof } = this;
    proof.evaluate(this.vertex.inverseRow, this.dual.violation > 0 ? 1 : -1);
    if (!(proof.value > 1e-12)) return false;
    this.bound = Infinity;
    return true;
  }

  /** Sets the reduced costs and the bound from the true costs. True if every reduced cost has the right sign. */
  private price(): boolean {
    const { vertex, proof, bySlot } = this;
    const { lu, solved, reducedCost, way } = vertex;
    const { cost, costUnit } = this.program;
    for (let slot = 0; slot < lu.slots; slot++) if (lu.variableAt[slot] >= 0) bySlot[slot] = cost[lu.variableAt[slot]];
    lu.solveTransposed(bySlot, solved);
    proof.evaluate(solved, 1, cost);
    this.bound = proof.value * costUnit;
    this.isPriced = true;
    reducedCost.set(proof.slope);
    let worst = 0;
    for (let j = 0; j < way.length; j++) {
      const gain = way[j] === EITHER_WAY ? Math.abs(reducedCost[j]) : -way[j] * reducedCost[j];
      if (gain > worst) worst = gain;
    }
    return worst <= proof.noise;
  }
}
