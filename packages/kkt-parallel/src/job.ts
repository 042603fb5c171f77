import type { Tasks } from "./tasks.js";

/** One factor and its tasks. The arrays are views of shared memory, so sending a job copies none of them. */
export interface Job {
  /** Equal for jobs in the same memory. */
  readonly memoryId: number;
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly factor: number;
  readonly matrix: number;
  readonly scratch: readonly number[];
  readonly updateStart: Int32Array;
  readonly updateSource: Int32Array;
  readonly tasks: Tasks;
  /** The counters below, then for each group the steps done. */
  readonly board: Int32Array;
}

/** The next task to claim. */
export const NEXT = 0;
/** Tasks done so far. */
export const PROGRESS = 1;
/** Set, for good, by a thread that gives up. */
export const ABANDONED = 2;
/** On a cache line of its own, away from the counters. */
export const DONE = 16;

/** The workers cannot finish this factorisation, but the calling thread could do it alone. */
export class WorkerLost extends Error {}
