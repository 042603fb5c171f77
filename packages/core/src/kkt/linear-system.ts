import type { Arena } from "../data/vectors.js";
import type { KKTMatrices } from "./contract.js";
import type { GuardedSolver } from "./guarded-solver.js";
import { Refinement } from "./refinement.js";
import { Regularisation } from "./regularisation.js";

/** The backend cannot factorise, or its answers are not finite. */
export class Breakdown extends Error {}

/** An error this many times the allowance would undo the step's progress. */
const RUINOUS_ERROR = 30;
/** Ruinous factors in a row after which the backend is asked for a sturdier method. */
const RUINS_ALLOWED = 2;
/** How often one iteration may factorise again with more regularisation. */
const RETRIES = 2;
/** After an answer this far within the allowance, the factor's other answers go unchecked. */
const TRUSTED_ERROR = 0.1;
const BACKEND_TOLERANCE = 1e-12;

/** The two-block system over any backend: regularised for the factorisation, and refined back towards the true one. */
export class LinearSystem {
  /** (p, d) before regularisation. */
  readonly diagonal: Float64Array;
  readonly rhs: Float64Array;
  /** The largest residual allowed in the first block of equations, and in the second. */
  dualError = Infinity;
  primalError = Infinity;
  /** Whether to refine on through steps that gain little. */
  isPatient = false;
  readonly regularisation = new Regularisation();
  private readonly p: Float64Array;
  private readonly d: Float64Array;
  private readonly refinement: Refinement;
  private ruinsInARow = 0;
  private isFresh = false;
  private isTrusted = false;

  constructor(
    readonly solver: GuardedSolver,
    matrices: KKTMatrices,
    arena: Arena,
  ) {
    const { rows, columns } = matrices.A;
    this.diagonal = arena.floats(columns + rows);
    this.rhs = arena.floats(columns + rows);
    this.p = arena.floats(columns);
    this.d = arena.floats(rows);
    this.refinement = new Refinement(matrices, this.diagonal, arena, (rhs, out) =>
      solver.solve(rhs, out, BACKEND_TOLERANCE),
    );
  }

  factor(): void {
    const { p, d, diagonal, regularisation } = this;
    while (true) {
      const { primal, dual } = regularisation;
      for (let j = 0; j < p.length; j++) p[j] = diagonal[j] + primal;
      for (let i = 0; i < d.length; i++) d[i] = diagonal[p.length + i] + dual;
      this.refinement.setShifts(primal, dual);
      if (this.solver.factor(p, d)) break;
      if (!regularisation.raise() && !this.solver.escalate()) this.breakDown("could not factorise the Newton matrix");
    }
    this.isFresh = true;
    this.isTrusted = false;
  }

  /** Solves for `rhs` into `out`. */
  solve(out: Float64Array): void {
    const { rhs, refinement, regularisation } = this;
    for (let attempt = 0; ; attempt++) {
      this.solver.solve(rhs, out, BACKEND_TOLERANCE);
      if (this.isTrusted) return;

      const sources = refinement.measure(rhs, out, this.dualError, this.primalError);
      if (Number.isNaN(sources.total)) {
        if (!this.solver.escalate() && !regularisation.raise()) this.breakDown("gave an answer that is not finite");
        this.factor();
        continue;
      }
      const error = sources.total > 1 ? refinement.refine(out, this.isPatient) : sources.total;
      if (!this.isFresh) return;
      this.isFresh = false;
      this.isTrusted = sources.total < TRUSTED_ERROR;
      regularisation.adapt(sources);

      this.ruinsInARow = error < RUINOUS_ERROR ? 0 : this.ruinsInARow + 1;
      const isEscalated = this.ruinsInARow >= RUINS_ALLOWED && this.solver.escalate();
      const isFactorAtFault = sources.rounding > Math.max(sources.primalShift, sources.dualShift);
      if (!isEscalated && (error < RUINOUS_ERROR || !isFactorAtFault || attempt >= RETRIES)) return;
      this.factor();
    }
  }

  private breakDown(fault: string): never {
    throw new Breakdown(`the backend "${this.solver.name}" ${fault}`);
  }
}
