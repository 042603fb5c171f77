import { availableParallelism } from "node:os";
import {
  augmentedLdl,
  conjugateGradient,
  denseCholesky,
  type KKTBackend,
  type Problem,
  planBackend,
  sparseCholesky,
  workerParallel,
} from "mehrotra";
import { isModule, loadBackend } from "./backend-module.js";

export const BACKENDS = ["auto", "dense", "sparse", "ldl", "iterative", "parallel"];

const SERIAL = { dense: denseCholesky, sparse: sparseCholesky, ldl: augmentedLdl, iterative: conjugateGradient };

/**
 * Starting the workers takes about as long as 0.5 GFLOP of factorisation. Two threads save some 40% of each of
 * about 20 factorisations, so they repay their start from here.
 */
const WORTH_A_POOL = 1e8;

/** Past this many non-zeros, the estimate (a second ordering) would cost more than starting the workers does. */
const TOO_LARGE_TO_ESTIMATE = 100_000;

/** The flops of one factorisation decide. They are computed only where the sizes leave a doubt. */
export function poolPays(problem: Problem, threads = availableParallelism()): boolean {
  const { A, Q } = problem;
  const order = Q ? A.rows + A.columns : A.rows;
  const denseFlops = order ** 3 / 3;
  if (threads < 2 || denseFlops < WORTH_A_POOL) return false;
  const nonzeros = A.values.length + (Q?.values.length ?? 0);
  return nonzeros > TOO_LARGE_TO_ESTIMATE || planBackend(problem, { quick: true }).factorFlops >= WORTH_A_POOL;
}

/** Runs `work` with the backend that the flags ask for; undefined leaves the choice to the default stack. */
export async function withBackend<Result>(
  problem: Problem,
  { kkt, threads }: { readonly kkt: string; readonly threads?: number },
  work: (backend: KKTBackend | undefined) => Result,
): Promise<Result> {
  if (Object.hasOwn(SERIAL, kkt)) return work(SERIAL[kkt as keyof typeof SERIAL]());
  if (kkt === "auto" && !poolPays(problem, threads)) return work(undefined);
  const backend = await (isModule(kkt) ? loadBackend(kkt) : workerParallel({ threads }));
  try {
    return work(backend);
  } finally {
    await backend.close?.();
  }
}
