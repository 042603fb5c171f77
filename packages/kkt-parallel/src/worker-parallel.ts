import {
  fallback,
  type KKTBackend,
  type KKTContext,
  type KKTEstimate,
  type KKTInfo,
  type KKTMatrices,
  type KKTSolver,
} from "@mehrotra/core";
import { estimateCheaperForm, type FormChoice, orderForm } from "@mehrotra/linalg";
import { type ParallelOptions, readOptions } from "./options.js";
import { Pool } from "./pool.js";
import { PooledSolver } from "./pooled-solver.js";

export interface ParallelBackend extends KKTBackend, AsyncDisposable {
  /** Threads at work, the calling one included. It is 1 where workers cannot be used, and solutions say why. */
  readonly threads: number;
  /** Ends the workers. The backend still solves afterwards, on the calling thread. */
  close(): Promise<void>;
}

/** Factorises each problem on a pool of threads, with the same bits for any number of them. */
export async function workerParallel(options: ParallelOptions = {}): Promise<ParallelBackend> {
  const { threads, form, minFlops } = readOptions(options);
  const pool = new Pool(threads);
  await pool.start();

  const start = (choice: FormChoice, matrices: KKTMatrices, context?: KKTContext): KKTSolver =>
    new PooledSolver(pool, minFlops, choice, matrices, context);
  const force = (form: FormChoice["form"], reason: string, matrices: KKTMatrices, context?: KKTContext): KKTSolver =>
    start({ form, ordering: orderForm(form, matrices, context), reason }, matrices, context);

  /** The cost is one thread's, so that no choice made from it depends on their number. */
  function estimate(matrices: KKTMatrices, context?: KKTContext): KKTEstimate {
    return estimateCheaperForm(matrices, context, (choice) => {
      const chosen = (): KKTSolver => start(choice, matrices, context);
      const augmented = (): KKTSolver => force("augmented", "the normal equations broke down", matrices, context);
      return choice.form === "augmented" ? chosen() : withFallback(chosen, augmented, matrices);
    });
  }

  function create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
    if (form === "auto") return estimate(matrices, context).create();
    return force(form, "that form was asked for", matrices, context);
  }

  const close = (): Promise<void> => pool.close();
  // Where the symbol is missing, this is the key that compilers' `await using` looks for.
  const asyncDispose: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");
  return {
    name: "parallel",
    hessian: form === "normal" ? "diagonal" : "general",
    create,
    estimate: form === "auto" ? estimate : undefined,
    get threads(): number {
      return pool.threads;
    },
    close,
    [asyncDispose]: close,
  };
}

/** Core's `fallback`, but described by whichever solver is at work, since that one knows its threads. */
function withFallback(first: () => KKTSolver, second: () => KKTSolver, matrices: KKTMatrices): KKTSolver {
  let active: KKTSolver;
  const backend = (build: () => KKTSolver): KKTBackend => ({
    name: "parallel",
    create(): KKTSolver {
      active = build();
      return active;
    },
  });
  const solver = fallback(backend(first), backend(second)).create(matrices);
  return {
    factor: solver.factor.bind(solver),
    solve: solver.solve.bind(solver),
    refresh: solver.refresh?.bind(solver),
    escalate: solver.escalate?.bind(solver),
    dispose: solver.dispose?.bind(solver),
    get info(): KKTInfo | undefined {
      return active.info;
    },
  };
}
