import type { KKTContext, KKTInfo, KKTMatrices, KKTSolver } from "@mehrotra/core";
import { type FormChoice, type SharedFactor, sparseAugmentedSolver, sparseNormalSolver } from "@mehrotra/linalg";
import { WorkerLost } from "./job.js";
import { lead } from "./lead.js";
import type { Pool } from "./pool.js";

/** One form of the system on the pool, or on the calling thread alone where that is quicker or all that is left. */
export class PooledSolver implements KKTSolver {
  /** Undefined after an interrupted factorisation, whose memory a worker may still be writing. */
  private solver: KKTSolver | undefined;
  private threads = 1;
  private whyAlone: string | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly minFlops: number,
    private readonly choice: FormChoice,
    private readonly matrices: KKTMatrices,
    private readonly context: KKTContext | undefined,
  ) {
    this.solver = this.build();
  }

  get info(): KKTInfo {
    const threads = Math.min(this.threads, this.pool.threads);
    const team = threads > 1 ? `on ${threads} threads` : `on one thread, as ${this.whyAlone ?? this.pool.whyAlone}`;
    const form = this.choice.form === "normal" ? "normal equations" : "augmented system";
    return { ...this.solver?.info, name: "parallel", reason: `${form} ${team}; ${this.choice.reason}` };
  }

  factor(p: Float64Array, d: Float64Array): boolean {
    this.solver ??= this.build();
    try {
      return this.solver.factor(p, d);
    } catch (error) {
      if (this.threads > 1) this.solver = undefined;
      if (!(error instanceof WorkerLost)) throw error;
      this.whyAlone = error.message;
      return this.factor(p, d);
    }
  }

  solve(rhs: Float64Array, out: Float64Array, tolerance: number): void {
    if (this.solver) this.solver.solve(rhs, out, tolerance);
    else out.fill(Number.NaN);
  }

  refresh(): void {
    this.solver?.refresh?.();
  }

  dispose(): void {
    this.solver?.dispose?.();
  }

  private build(): KKTSolver {
    const { pool, matrices, context } = this;
    const { form, ordering } = this.choice;
    const create = form === "normal" ? sparseNormalSolver : sparseAugmentedSolver;
    this.threads = 1;
    if (pool.threads === 1 || this.whyAlone) return create(matrices, { ordering, context });

    // Every thread should have half of `minFlops` to do.
    const worthwhile = this.minFlops === 0 ? pool.threads : Math.floor((2 * ordering.flops) / this.minFlops);
    if (worthwhile < 2) {
      this.whyAlone = "the factorisation is too small to share";
      return create(matrices, { ordering, context });
    }
    const plan = (shared: SharedFactor): (() => void) => {
      this.threads = Math.min(worthwhile, pool.threads);
      return lead(shared, pool, this.threads, context);
    };
    const solver = create(matrices, { ordering, context, scheduler: { threads: pool.size, heap: pool.heap, plan } });
    if (this.threads === 1) this.whyAlone = "WebAssembly or shared memory for it was refused";
    return solver;
  }
}
