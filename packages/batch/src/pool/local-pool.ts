import { MehrotraError } from "mehrotra";
import { asError, closedError, notPlainData } from "../errors.js";
import type { Executor, RunContext, Task } from "../executor.js";
import { workerSource } from "../generated/worker-source.js";
import { checkCounts, checkFunctions, refuseUnknown } from "../options.js";
import { Pending } from "../pending.js";
import { handleOf, type NodeWorker, parallelism, startInlined, type WebWorker } from "./platform.js";
import { Thread } from "./thread.js";

export interface PoolOptions {
  /** The most workers at once. Default: the machine's parallelism. */
  readonly size?: number;
  /** Starts a worker of your own, which calls `serveSolver`. Default: the default stack. */
  readonly worker?: () => NodeWorker | WebWorker;
}

/** Wasm memory never shrinks, so a pool that has been idle this long ends its workers to give it back. */
const IDLE_MILLISECONDS = 30_000;

/** Workers start when they are needed, are replaced when they die, and never keep an idle process alive. */
export function localPool(options: PoolOptions = {}): Executor {
  const { size = parallelism(), worker = () => startInlined(workerSource), ...rest } = options;
  refuseUnknown(rest, "localPool");
  checkCounts({ size });
  checkFunctions({ worker });
  return new LocalPool(size, worker);
}

let shared: Executor | undefined;

export function sharedPool(): Executor {
  shared ??= localPool();
  return shared;
}

class LocalPool implements Executor {
  /** In order of arrival. */
  readonly #waiting = new Map<Pending, Task>();
  readonly #busy = new Map<Pending, Thread>();
  readonly #idle: Thread[] = [];
  #idleTimer?: ReturnType<typeof setTimeout>;
  #closed = false;

  constructor(
    readonly concurrency: number,
    private readonly startWorker: () => NodeWorker | WebWorker,
  ) {}

  async run(task: Task, context: RunContext = {}): Promise<unknown> {
    context.signal?.throwIfAborted();
    if (this.#closed) throw closedError();
    const copy = snapshot(task);
    const pending: Pending = new Pending(context, () => {
      this.#waiting.delete(pending);
      void this.#busy.get(pending)?.end();
    });
    this.#waiting.set(pending, copy);
    this.#dispatch();
    return pending.promise;
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#idleTimer);
    const threads = [...this.#idle.splice(0), ...this.#busy.values()];
    for (const pending of [...this.#waiting.keys(), ...this.#busy.keys()]) pending.cancel(closedError());
    await Promise.all(threads.map((thread) => thread.end()));
  }

  #dispatch(): void {
    clearTimeout(this.#idleTimer);
    for (const [pending, task] of this.#waiting) {
      if (this.#busy.size >= this.concurrency) return;
      this.#waiting.delete(pending);
      try {
        void this.#solve(this.#takeThread(), pending, task);
      } catch (cause) {
        pending.reject(new MehrotraError("worker-died", `No worker could start: ${asError(cause).message}`, { cause }));
      }
    }
    if (this.#busy.size === 0 && this.#idle.length > 0) {
      this.#idleTimer = setTimeout(() => this.#endIdle(), IDLE_MILLISECONDS);
      this.#idleTimer.unref?.();
    }
  }

  async #solve(thread: Thread, pending: Pending, task: Task): Promise<void> {
    this.#busy.set(pending, thread);
    await thread.run(task, pending.report).then(pending.resolve, pending.reject);
    this.#busy.delete(pending);
    if (thread.alive) this.#idle.push(thread);
    this.#dispatch();
  }

  /** The thread that worked last has the warmest code. */
  #takeThread(): Thread {
    for (let thread = this.#idle.pop(); thread; thread = this.#idle.pop()) if (thread.alive) return thread;
    return new Thread(handleOf(this.startWorker()));
  }

  #endIdle(): void {
    for (const thread of this.#idle.splice(0)) void thread.end();
  }
}

/** A sweep may change one problem in place and submit it again before a worker is free. */
function snapshot(task: Task): Task {
  try {
    return structuredClone(task);
  } catch (error) {
    throw notPlainData(asError(error).message);
  }
}
