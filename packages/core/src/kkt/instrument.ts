import type { KKTBackend, KKTContext, KKTEstimate, KKTMatrices, KKTSolver } from "./contract.js";
import { createOn, Delegate, passOn } from "./delegate.js";

export interface CallStats {
  calls: number;
  milliseconds: number;
}

export interface InstrumentedBackend extends KKTBackend {
  /** Totals over every solve that has used this backend. */
  readonly stats: { readonly create: CallStats; readonly factor: CallStats; readonly solve: CallStats };
}

/** The same backend, with its calls counted and timed. */
export function instrument(backend: KKTBackend): InstrumentedBackend {
  const stats = {
    create: { calls: 0, milliseconds: 0 },
    factor: { calls: 0, milliseconds: 0 },
    solve: { calls: 0, milliseconds: 0 },
  };
  const watch = (create: () => KKTSolver): KKTSolver => {
    const solver = timed(stats.create, create)();
    const wrapper = new Delegate(solver, () => solver.info ?? {});
    wrapper.factor = timed(stats.factor, wrapper.factor);
    wrapper.solve = timed(stats.solve, wrapper.solve);
    return wrapper;
  };
  return {
    name: backend.name,
    hessian: backend.hessian,
    stats,
    create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
      return watch(() => createOn(backend, matrices, context));
    },
    estimate(matrices: KKTMatrices, context?: KKTContext, rival?: number): KKTEstimate | undefined {
      const estimate = backend.estimate?.(matrices, context, rival);
      return estimate && passOn(estimate, backend.name, (inner) => watch(() => inner.create()));
    },
  };
}

function timed<Arguments extends unknown[], Result>(
  stats: CallStats,
  call: (...values: Arguments) => Result,
): (...values: Arguments) => Result {
  return (...values) => {
    const start = performance.now();
    try {
      return call(...values);
    } finally {
      stats.calls++;
      stats.milliseconds += performance.now() - start;
    }
  };
}
