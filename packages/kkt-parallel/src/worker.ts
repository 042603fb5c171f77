// The workers' entry. scripts/generate.mjs bundles it into a string.
import type { PanelKernels } from "@mehrotra/linalg";
import { type Endpoint, expose } from "comlink";
import { ABANDONED, type Job } from "./job.js";
import { Runner } from "./runner.js";

export interface WorkerApi {
  /** `thread` counts from 1: the calling thread is 0. */
  start(thread: number): void;
  stop(): void;
}

const IDLE_MILLISECONDS = 1000;
const NUDGE_BYTES = 2 ** 27;

const port = (globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ?? globalThis) as Endpoint;
let thread = 0;
let held: { memoryId: number; bytes: number; kernels: PanelKernels } | undefined;
let droppedBytes = 0;
let idle: ReturnType<typeof setTimeout> | undefined;

/** Jobs bypass comlink: the calling thread is in a synchronous solve, where replies would only pile up. */
function onMessage(event: Event): void {
  const job: Job | undefined = (event as MessageEvent).data.job;
  if (!job) return;
  try {
    new Runner(job, kernelsFor(job), thread).work();
  } catch {
    Atomics.store(job.board, ABANDONED, 1);
  }
  clearTimeout(idle);
  idle = setTimeout(letGo, IDLE_MILLISECONDS);
}

function kernelsFor({ memoryId, module, memory }: Job): PanelKernels {
  if (held?.memoryId !== memoryId) {
    letGo();
    const kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as PanelKernels;
    held = { memoryId, bytes: memory.buffer.byteLength, kernels };
  }
  return held.kernels;
}

/**
 * Shared memory is freed once every thread has collected its reference, and a worker makes too little garbage ever to
 * collect. Asking for large buffers, which are never touched and so cost no pages, makes it.
 */
function letGo(): void {
  droppedBytes += held?.bytes ?? 0;
  held = undefined;
  if (droppedBytes < NUDGE_BYTES / 2) return;
  droppedBytes = 0;
  for (let nudge = 0; nudge < 3; nudge++) new ArrayBuffer(NUDGE_BYTES);
}

const api: WorkerApi = {
  start(index: number): void {
    thread = index;
    port.addEventListener("message", onMessage);
  },
  stop(): void {
    port.removeEventListener("message", onMessage);
    clearTimeout(idle);
  },
};
expose(api, port);
