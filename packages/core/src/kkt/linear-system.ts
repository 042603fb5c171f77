import type { Space } from "../runtime/space.js";
import type { Care } from "./care.js";
import type { Equations } from "./equations.js";
import { Breakdown, type GuardedSolver } from "./guarded-solver.js";
import { Refinement } from "./refinement.js";
import { Regularisation } from "./regularisation.js";

/** An error this many times the allowance would undo the step's progress. */
const RUINOUS_ERROR = 30;
/** So would one that is beyond the allowance, and this share of the right-hand side. */
const USELESS_SHARE = 0.25;
/** Ruinous factors in a row after which the backend is asked for a sturdier method. */
const RUINS_ALLOWED = 2;
/** How often one iteration may factorise again with more regularisation. */
const RETRIES = 2;
/** After an answer this far within the allowance, the factor's other answers go unchecked. */
const TRUSTED_ERROR = 0.1;
const BACKEND_TOLERANCE = 1e-12;
const ANY_ERROR = { dualError: Infinity, primalError: Infinity };

/** The two-block system over any backend: regularised for the factorisation, and refined back towards the true one. */
export class LinearSystem {
  readonly regularisation: Regularisation;
  private readonly p: Float64Array;
  private readonly d: Float64Array;
  private readonly refinement: Refinement;
  private ruinsInARow = 0;
  private isRuined = false;
  private isFresh = false;
  private isTrusted = false;

  constructor(
    space: Space,
    private readonly solver: GuardedSolver,
    readonly equations: Equations,
    columns: number,
    private readonly care: Care,
  ) {
    this.p = equations.regularised.subarray(0, columns);
    this.d = equations.regularised.subarray(columns);
    this.regularisation = new Regularisation(care);
    this.refinement = new Refinement(space, equations, (rhs, out) =>
      solver.solve(rhs, out, BACKEND_TOLERANCE, equations),
    );
  }

  factor(): void {
    this.ruinsInARow = this.isRuined ? this.ruinsInARow + 1 : 0;
    this.isRuined = false;
    if (this.ruinsInARow >= RUINS_ALLOWED && this.solver.escalate()) this.ruinsInARow = 0;
    this.refactor();
  }

  /** The factor's own answer, for a caller that refines in its own way. */
  solveRoughly(out: Float64Array): void {
    this.solver.solve(this.equations.rhs, out, BACKEND_TOLERANCE, ANY_ERROR);
  }

  /** Solves for the equations' `rhs` into `out`. */
  solve(out: Float64Array): void {
    const { equations, regularisation } = this;
    for (let attempt = 0; ; attempt++) {
      this.solver.solve(equations.rhs, out, BACKEND_TOLERANCE, equations);
      if (this.isTrusted) return;

      equations.measure(out);
      const measured = equations.error;
      if (Number.isNaN(measured)) {
        if (!this.solver.escalate() && !regularisation.raise()) this.breakDown("gave an answer that is not finite");
        this.refactor();
        continue;
      }
      const error = measured > 1 ? this.refinement.refine(out, this.care === "sturdy") : measured;
      const isRuinous = error > 1 && error >= Math.min(RUINOUS_ERROR, USELESS_SHARE * equations.wholeError);
      const isFactorAtFault = equations.roundingError > Math.max(equations.primalShiftError, equations.dualShiftError);
      const isRetried = this.isFresh && isRuinous && isFactorAtFault && attempt < RETRIES;
      if (this.isFresh) {
        this.isFresh = false;
        this.isTrusted = measured < TRUSTED_ERROR;
        regularisation.adapt(equations);
      }
      if (!isRetried) {
        this.isRuined ||= isRuinous;
        return;
      }
      if (attempt > 0 && this.solver.escalate()) regularisation.reset();
      this.refactor();
    }
  }

  private refactor(): void {
    const { regularisation } = this;
    while (true) {
      this.equations.regularise(regularisation.primal, regularisation.dual);
      if (this.solver.factor(this.p, this.d)) break;
      if (!regularisation.raise() && !this.solver.escalate()) this.breakDown("could not factorise the Newton matrix");
    }
    this.isFresh = true;
    this.isTrusted = this.care === "precise";
  }

  private breakDown(fault: string): never {
    throw new Breakdown(`the backend "${this.solver.name}" ${fault}`);
  }
}
