// What every thread runs. It is bundled into the workers, so it takes nothing but types from other packages.
import type { PanelKernels } from "@mehrotra/linalg";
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
  /** The counters below, then a flag for each task that is done. */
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

export const NAP_MILLISECONDS = 25;
/** Most waits are over sooner than a sleeping thread can be woken. */
const SPINS = 20_000;

/** The calling thread's other duties. Both may throw. */
export interface Watch {
  beforeTask(): void;
  afterNap(): void;
}

/** Claims and does tasks until none is left. A caller that sees it throw must set ABANDONED. */
export function work(job: Job, kernels: PanelKernels, thread: number, watch?: Watch): void {
  const { board, tasks } = job;
  for (let task = Atomics.add(board, NEXT, 1); task < tasks.from.length; task = Atomics.add(board, NEXT, 1)) {
    requireAlive(board);
    watch?.beforeTask();
    if (task < tasks.independent) {
      kernels.factorPanels(job.factor, job.matrix, job.scratch[thread], tasks.from[task], tasks.to[task]);
    } else {
      for (let panel = tasks.from[task]; panel < tasks.to[task]; panel++)
        doTopPanel(job, kernels, thread, panel, watch);
    }
    Atomics.add(board, PROGRESS, 1);
    Atomics.store(board, DONE + task, 1);
    Atomics.notify(board, DONE + task);
  }
}

/** Applies the updates in their fixed order, and waits only on reaching one whose source is not finished. */
function doTopPanel(job: Job, kernels: PanelKernels, thread: number, panel: number, watch?: Watch): void {
  const { board, factor, updateStart, updateSource } = job;
  const { taskOf } = job.tasks;
  const scratch = job.scratch[thread];
  kernels.assemblePanel(factor, job.matrix, scratch, panel);
  let applied = updateStart[panel];
  for (let update = applied, known = -1; update < updateStart[panel + 1]; update++) {
    const needed = taskOf[updateSource[update]];
    if (needed === known) continue;
    known = needed;
    if (needed === taskOf[panel] || Atomics.load(board, DONE + needed) === 1) continue;
    kernels.applyUpdates(factor, scratch, panel, applied, update);
    applied = update;
    waitFor(board, needed, watch);
  }
  kernels.applyUpdates(factor, scratch, panel, applied, updateStart[panel + 1]);
  kernels.eliminatePanel(factor, scratch, panel);
}

export function waitFor(board: Int32Array, task: number, watch?: Watch): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(board, DONE + task) === 1) return;
  while (Atomics.load(board, DONE + task) === 0) {
    requireAlive(board);
    if (Atomics.wait(board, DONE + task, 0, NAP_MILLISECONDS) === "timed-out") watch?.afterNap();
  }
}

/** The workers cannot finish this factorisation, but the calling thread could do it alone. */
export class WorkerLost extends Error {}

function requireAlive(board: Int32Array): void {
  if (Atomics.load(board, ABANDONED) === 1) throw new WorkerLost("a worker failed");
}
