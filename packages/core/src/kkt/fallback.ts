import { messageOf, TimeLimitReached } from "../errors.js";
import type { KKTAllowance, KKTBackend, KKTContext, KKTEstimate, KKTInfo, KKTMatrices, KKTSolver } from "./contract.js";
import { createOn, described, passOn, requireBackend, takes } from "./delegate.js";

/** Core answers a refusal with more regularisation, which deserves its chance first. */
const REFUSALS_ALLOWED = 2;

/**
 * Runs `first`, and carries on with `second` from the same iterate when `first` refuses the problem, throws, keeps
 * failing to factorise, or gives answers that are not finite or that refinement cannot mend.
 */
export function fallback(first: KKTBackend, second: KKTBackend): KKTBackend {
  requireBackend(first);
  requireBackend(second);
  return {
    name: `${first.name}, then ${second.name}`,
    create: (matrices: KKTMatrices, context?: KKTContext): KKTSolver => new Fallback(first, second, matrices, context),
    estimate:
      first.estimate &&
      ((matrices: KKTMatrices, context?: KKTContext, rival?: number): KKTEstimate | undefined => {
        const estimate = takes(first, matrices.Q) ? first.estimate?.(matrices, context, rival) : undefined;
        return estimate && passOn(estimate, first.name, (own) => new Fallback(first, second, matrices, context, own));
      }),
  };
}

class Fallback implements KKTSolver {
  private solver: KKTSolver;
  /** Set once `second` has taken over. */
  private reason: string | undefined;
  private refusals = 0;
  private readonly p: Float64Array;
  private readonly d: Float64Array;

  constructor(
    private readonly first: KKTBackend,
    private readonly second: KKTBackend,
    private readonly matrices: KKTMatrices,
    private readonly context: KKTContext | undefined,
    estimate?: KKTEstimate,
  ) {
    this.p = new Float64Array(matrices.A.columns);
    this.d = new Float64Array(matrices.A.rows);
    try {
      this.solver = estimate?.create() ?? createOn(first, matrices, context);
    } catch (error) {
      this.reason = `${first.name} ${this.excuse(error)}`;
      this.solver = createOn(second, matrices, context);
    }
  }

  get info(): KKTInfo {
    const { info } = this.solver;
    if (info?.name !== undefined && this.reason === undefined) return info;
    return described(info, info?.name ?? this.backend.name, this.reason ?? info?.reason);
  }

  factor(p: Float64Array, d: Float64Array): boolean {
    if (this.reason !== undefined) return this.solver.factor(p, d);
    this.p.set(p);
    this.d.set(d);
    let fault = "could not factorise";
    try {
      const factorised = this.solver.factor(p, d);
      this.refusals = factorised ? 0 : this.refusals + 1;
      if (this.refusals <= REFUSALS_ALLOWED) return factorised;
    } catch (error) {
      fault = this.excuse(error);
    }
    this.handOver(fault);
    return this.solver.factor(p, d);
  }

  solve(rhs: Float64Array, out: Float64Array, tolerance: number, allowance?: KKTAllowance): void {
    let fault = "gave an answer that is not finite";
    try {
      this.solver.solve(rhs, out, tolerance, allowance);
      if (this.reason !== undefined || allFinite(out)) return;
    } catch (error) {
      fault = this.excuse(error);
    }
    this.handOver(fault);
    if (this.solver.factor(this.p, this.d)) this.solver.solve(rhs, out, tolerance, allowance);
    else out.fill(Number.NaN);
  }

  escalate(): boolean {
    if (this.solver.escalate?.()) return true;
    if (this.reason !== undefined) return false;
    try {
      this.handOver("lost accuracy");
      return true;
    } catch (error) {
      // `second` cannot take this problem, and an inaccurate solver is better than none.
      this.excuse(error);
      return false;
    }
  }

  refresh(): void {
    if (this.solver.refresh) this.solver.refresh();
    else this.replace(this.backend);
  }

  dispose(): void {
    this.solver.dispose?.();
  }

  private get backend(): KKTBackend {
    return this.reason === undefined ? this.first : this.second;
  }

  private handOver(fault: string): void {
    const name = this.solver.info?.name ?? this.first.name;
    this.replace(this.second);
    this.reason = `${name} ${fault}`;
  }

  private replace(backend: KKTBackend): void {
    const next = createOn(backend, this.matrices, this.context);
    this.solver.dispose?.();
    this.solver = next;
  }

  /** Describes an error that `second` can make good, and rethrows any other. */
  private excuse(error: unknown): string {
    if (this.reason !== undefined || error instanceof TimeLimitReached) throw error;
    return `failed: ${messageOf(error)}`;
  }
}

function allFinite(values: Float64Array): boolean {
  const { length } = values;
  let sum = 0;
  let k = 0;
  for (; k + 3 < length; k += 4) sum += values[k] + values[k + 1] + (values[k + 2] + values[k + 3]);
  for (; k < length; k++) sum += values[k];
  return Number.isFinite(sum);
}
