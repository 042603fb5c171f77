import { MehrotraError } from "mehrotra";
import { asError, closedError, notPlainData } from "../errors.js";
import type { Executor, RunContext, Task } from "../executor.js";
import { workerSource } from "../generated/worker-source.js";
import { checkCounts, checkFunctions, invalidOption, refuseUnknown } from "../options.js";
import { Pending } from "../pending.js";
import { claim, newTicket, type Ticket } from "../worker/ticket.js";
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
  if (typeof options !== "object" || !options) throw invalidOption("localPool takes an object, such as { size: 4 }.");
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

/** A waiting task that was sent ahead to a busy thread, to save that thread the round trip between two solves. */
interface Offer {
  readonly pending: Pending;
  readonly ticket: Ticket;
  readonly result: Promise<unknown>;
}

class LocalPool implements Executor {
  /** In order of arrival. */
  readonly #waiting = new Map<Pending, Task>();
  readonly #busy = new Map<Pending, Thread>();
  readonly #offers = new Map<Thread, Offer>();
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
      this.#takeBack(pending);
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
      if (this.#busy.size >= this.concurrency) break;
      if (!this.#takeBack(pending)) continue;
      this.#waiting.delete(pending);
      try {
        const thread = this.#takeThread();
        void this.#follow(thread, pending, thread.run(task, pending.report));
      } catch (cause) {
        pending.reject(new MehrotraError("worker-died", `No worker could start: ${asError(cause).message}`, { cause }));
      }
    }
    this.#sendAhead();
    if (this.#busy.size === 0 && this.#idle.length > 0) {
      this.#idleTimer = setTimeout(() => this.#endIdle(), IDLE_MILLISECONDS);
      this.#idleTimer.unref?.();
    }
  }

  #sendAhead(): void {
    const threads = [...this.#busy.values()].filter((thread) => thread.alive && !this.#offers.has(thread));
    const offered = new Set([...this.#offers.values()].map(({ pending }) => pending));
    for (const [pending, task] of this.#waiting) {
      if (offered.has(pending)) continue;
      const thread = threads.shift();
      const ticket = thread && newTicket();
      if (!ticket) return;
      const result = thread.run(task, pending.report, ticket);
      // Nobody awaits an offer that is taken back, or whose thread dies first.
      result.catch(() => {});
      this.#offers.set(thread, { pending, ticket, result });
    }
  }

  /** False if the task was sent ahead and its thread has begun it. */
  #takeBack(pending: Pending): boolean {
    const [thread, offer] = [...this.#offers].find(([, offer]) => offer.pending === pending) ?? [];
    return !thread || !offer || (claim(offer.ticket) && this.#offers.delete(thread));
  }

  /** Settles a running task, and moves its thread on. An offer to a thread that has died is still waiting. */
  async #follow(thread: Thread, pending: Pending, result: Promise<unknown>): Promise<void> {
    this.#busy.set(pending, thread);
    await result.then(pending.resolve, pending.reject);
    this.#busy.delete(pending);
    const next = this.#offers.get(thread);
    this.#offers.delete(thread);
    if (thread.alive) {
      if (!next) this.#idle.push(thread);
      else if (this.#waiting.delete(next.pending)) void this.#follow(thread, next.pending, next.result);
      // The thread began it before it was aborted.
      else void thread.end();
    }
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
