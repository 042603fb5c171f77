import {
  fallback,
  type KKTBackend,
  type KKTContext,
  type KKTInfo,
  type KKTMatrices,
  type KKTSolver,
} from "@mehrotra/core";
import { chooseForm, type FormChoice, orderForm } from "@mehrotra/linalg";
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

  function create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
    const start = (choice: FormChoice): KKTSolver => new PooledSolver(pool, minFlops, choice, matrices, context);
    const force = (form: FormChoice["form"], reason: string): KKTSolver =>
      start({ form, ordering: orderForm(form, matrices, context), reason });
    if (form !== "auto") return force(form, "that form was asked for");
    const choice = chooseForm(matrices, context);
    if (choice.form === "augmented") return start(choice);
    return withFallback(
      () => start(choice),
      () => force("augmented", "the normal equations broke down"),
      matrices,
    );
  }

  const close = (): Promise<void> => pool.close();
  // Where the symbol is missing, this is the key that compilers' `await using` looks for.
  const asyncDispose: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");
  return {
    name: "parallel",
    hessian: form === "normal" ? "diagonal" : "general",
    create,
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
