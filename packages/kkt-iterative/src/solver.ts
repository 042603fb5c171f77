import type { KKTAllowance, KKTContext, KKTInfo, KKTMatrices, KKTSolver } from "@mehrotra/core";
import { Basis, TooDense } from "./basis.js";
import { Columns } from "./columns.js";
import { Meter, usualCost } from "./meter.js";
import { Preconditioned } from "./preconditioned.js";

/** The most of its right-hand side that an answer leaves, where core sets a limit and where it sets none. */
const LOOSEST = { limited: 0.05, unlimited: 1e-3 };
/** The share of the allowance aimed at, since the residual is only known as the basis sees it. */
const MARGIN = 0.15;
/** A basis is tried only where the budget covers this many usual iterations: its steps cost more, and so does its LU. */
const BASIS_COST = 5;
const FEW_STEPS = 500;

/** "early" is the diagonal preconditioner while a basis is still to come, and "diagonal" when none is. */
type Phase = "early" | "basis" | "diagonal";

/** A diagonal preconditioner serves while the weights are alike. Once they have parted, a basis takes over. */
export class IterativeSolver implements KKTSolver {
  private readonly meter: Meter;
  private readonly columns: Columns;
  private readonly basis: Basis;
  private readonly system: Preconditioned;
  private readonly scaled: Float64Array;
  private readonly firstPhase: Phase;
  private phase: Phase;
  private hasBasis = false;

  /** Once an iteration costs about `budget` nanoseconds it throws, so that `fallback` hands over. */
  constructor(
    matrices: KKTMatrices,
    context?: KKTContext,
    budget = Infinity,
    readonly info?: KKTInfo,
  ) {
    this.meter = new Meter(budget, context);
    this.columns = new Columns(matrices);
    this.basis = new Basis(this.columns, this.meter);
    this.system = new Preconditioned(this.columns, this.basis.lu, this.meter);
    this.scaled = new Float64Array(this.columns.scale.length);
    this.firstPhase = budget >= BASIS_COST * usualCost(matrices.A) ? "early" : "diagonal";
    this.phase = this.firstPhase;
  }

  factor(p: Float64Array, d: Float64Array): boolean {
    this.meter.beginIteration();
    this.columns.weigh(p, d);
    this.precondition();
    return true;
  }

  solve(rhs: Float64Array, out: Float64Array, tolerance: number, allowance?: KKTAllowance): void {
    const { scaled } = this;
    const { scale } = this.columns;
    let largest = 1e-300;
    for (let j = 0; j < scale.length; j++) {
      scaled[j] = rhs[j] * scale[j];
      largest = Math.max(largest, Math.abs(scaled[j]));
    }
    const within = (error?: number): number => {
      if (error === undefined) return tolerance * largest;
      return error === Infinity ? LOOSEST.unlimited * largest : Math.min(MARGIN * error, LOOSEST.limited * largest);
    };
    const [dual, primal] = [within(allowance?.dualError), within(allowance?.primalError)];
    // Where any answer will do, as in polishing, none is worth a long search.
    if (allowance?.primalError === Infinity) this.system.solve(scaled, out, dual, primal, FEW_STEPS);
    else while (!this.system.solve(scaled, out, dual, primal, this.mostSteps) && this.escalate()) this.precondition();
    for (let j = 0; j < scale.length; j++) out[j] *= scale[j];
  }

  escalate(): boolean {
    if (this.phase !== "early") return false;
    this.phase = "basis";
    return true;
  }

  refresh(): void {
    this.columns.load();
    this.dropBasis(this.firstPhase);
  }

  dispose(): void {
    this.system.dispose();
  }

  private get mostSteps(): number {
    const { rows } = this.columns.matrix;
    if (this.phase === "early") return Math.min(FEW_STEPS, 10 + rows / 20);
    return 1000 + (this.phase === "basis" ? rows / 10 : rows);
  }

  private precondition(): void {
    try {
      if (this.phase === "basis") this.updateBasis();
    } catch (error) {
      // Whatever stopped it, the LU is half made.
      this.dropBasis(error instanceof TooDense ? "diagonal" : "early");
      if (!(error instanceof TooDense)) throw error;
    }
    this.system.load(this.phase !== "basis");
  }

  private updateBasis(): void {
    if (!this.hasBasis) this.basis.guess();
    this.basis.improve();
    // The first basis costs far more than those that follow, so it says nothing of the next iteration.
    if (!this.hasBasis) this.meter.spent = 0;
    this.hasBasis = true;
  }

  private dropBasis(phase: Phase): void {
    this.phase = phase;
    this.hasBasis = false;
    this.basis.takeSlacks();
  }
}
