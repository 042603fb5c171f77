import { iterateFirst } from "@mehrotra/kkt-iterative";
import { workerParallel as openPool, type ParallelBackend, type ParallelOptions } from "@mehrotra/kkt-parallel";

/**
 * Factorises each problem on a pool of threads, with the same bits for any number of them. Unless a form is asked for,
 * conjugate gradients go first where they do in `automatic()`.
 */
export async function workerParallel(options: ParallelOptions = {}): Promise<ParallelBackend> {
  const pool = await openPool(options);
  return pool.estimate ? Object.assign(pool, iterateFirst({ ...pool })) : pool;
}
