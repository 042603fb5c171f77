import type { KKTContext } from "@mehrotra/core";
import type { SharedFactor } from "@mehrotra/linalg";
import { ABANDONED, DONE, type Job, NEXT, PROGRESS, WorkerLost } from "./job.js";
import type { Pool } from "./pool.js";
import { NAP_MILLISECONDS, Runner, type Watch } from "./runner.js";
import { planTasks, sharedInts } from "./tasks.js";

/** No task ends for this long, and for as long as the largest would take at this crawl: a worker is presumed dead. */
const PATIENCE_MILLISECONDS = 1000;
const CRAWL_FLOPS_PER_MILLISECOND = 3e5;

const memoryIds = new WeakMap<WebAssembly.Memory, number>();
let memories = 0;

/** The calling thread's side of a factorisation: it opens the job, works on it like the rest, and sees it finished. */
export function lead(shared: SharedFactor, pool: Pool, threads: number, context?: KKTContext): () => void {
  const { module, memory, factor, matrix, scratch, updateStart, updateSource, kernels } = shared;
  const tasks = planTasks(shared, threads);
  const board = sharedInts(DONE + tasks.from.length);
  const memoryId = memoryIds.get(memory) ?? ++memories;
  memoryIds.set(memory, memoryId);
  const job: Job = { memoryId, module, memory, factor, matrix, scratch, updateStart, updateSource, tasks, board };
  const runner = new Runner(job, kernels, 0, watchOver(job, context));

  return (): void => {
    board.fill(0, DONE);
    // This opens the job, even to a worker that is only now reading an earlier invitation.
    Atomics.store(board, NEXT, 0);
    try {
      pool.invite(job, threads);
      runner.work();
      runner.waitForAll();
    } catch (error) {
      // A worker that is slow rather than dead may yet write to this factor, so its memory is never used again.
      Atomics.store(board, ABANDONED, 1);
      pool.heap.retire();
      throw error;
    }
  };
}

/** A blocked thread hears no exit events, so a death shows only as a standstill. Naps are counted, not the clock. */
function watchOver({ board, tasks }: Job, context: KKTContext | undefined): Watch {
  const patience = PATIENCE_MILLISECONDS + tasks.largestWork / CRAWL_FLOPS_PER_MILLISECOND;
  let progress = -1;
  let standstill = 0;
  return {
    beforeTask: (): void => context?.checkpoint(),
    afterNap(): void {
      context?.checkpoint();
      const now = Atomics.load(board, PROGRESS);
      standstill = now === progress ? standstill + NAP_MILLISECONDS : 0;
      progress = now;
      if (standstill > patience) throw new WorkerLost("a worker stopped answering");
    },
  };
}
