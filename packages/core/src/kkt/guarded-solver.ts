import { MehrotraError, messageOf } from "../errors.js";
import type { KKTAllowance, KKTBackend, KKTContext, KKTInfo, KKTMatrices, KKTSolver } from "./contract.js";
import { createOn } from "./delegate.js";

/** The backend cannot factorise, or its answers are not finite. */
export class Breakdown extends Error {}

/** A backend's solver, with whatever it throws turned into an error that names it. */
export class GuardedSolver {
  private solver: KKTSolver;

  constructor(
    private readonly backend: KKTBackend,
    private readonly matrices: KKTMatrices,
    private readonly context: KKTContext,
  ) {
    this.solver = this.create();
  }

  get info(): KKTInfo {
    return this.solver.info ?? {};
  }

  get name(): string {
    return this.solver?.info?.name ?? this.backend.name;
  }

  factor(p: Float64Array, d: Float64Array): boolean {
    try {
      return this.solver.factor(p, d);
    } catch (error) {
      throw this.blame(error, "factor");
    }
  }

  solve(rhs: Float64Array, out: Float64Array, tolerance: number, allowance?: KKTAllowance): void {
    try {
      this.solver.solve(rhs, out, tolerance, allowance);
    } catch (error) {
      throw this.blame(error, "solve");
    }
  }

  escalate(): boolean {
    try {
      return this.solver.escalate?.() ?? false;
    } catch (error) {
      throw this.blame(error, "escalate");
    }
  }

  refresh(): void {
    if (this.solver.refresh) this.solver.refresh();
    else {
      const next = this.create();
      this.dispose();
      this.solver = next;
    }
  }

  dispose(): void {
    this.solver.dispose?.();
  }

  private create(): KKTSolver {
    try {
      return createOn(this.backend, this.matrices, this.context);
    } catch (error) {
      throw this.blame(error, "create");
    }
  }

  private blame(error: unknown, call: string): Error {
    if (error instanceof MehrotraError || error instanceof Breakdown) return error;
    const message = `The backend "${this.name}" failed in ${call}: ${messageOf(error)}`;
    return new MehrotraError("backend-failed", message, { cause: error });
  }
}
