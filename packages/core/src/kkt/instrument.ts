import type { KKTBackend, KKTContext, KKTMatrices, KKTSolver } from "./contract.js";
import { createOn, delegate } from "./delegate.js";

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
  return {
    name: backend.name,
    hessian: backend.hessian,
    stats,
    create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
      const solver = timed(stats.create, createOn)(backend, matrices, context);
      const wrapper = delegate(solver, () => solver.info ?? {});
      wrapper.factor = timed(stats.factor, wrapper.factor);
      wrapper.solve = timed(stats.solve, wrapper.solve);
      return wrapper;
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
