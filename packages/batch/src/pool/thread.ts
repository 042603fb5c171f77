import { type Remote, wrap } from "comlink";
import { type Iteration, MehrotraError } from "mehrotra";
import { asError, unpackError } from "../errors.js";
import type { Task } from "../executor.js";
import type { Notice, Order, Reply, WorkerApi } from "../worker/protocol.js";
import type { Ticket } from "../worker/ticket.js";
import type { WorkerHandle } from "./platform.js";

interface Caller {
  readonly onProgress?: (iteration: Iteration) => void;
  fail(error: Error): void;
}

/** One worker, which solves its tasks in turn. */
export class Thread {
  alive = true;
  readonly #worker: WorkerHandle;
  readonly #api: Remote<WorkerApi>;
  readonly #ready: Promise<void>;
  readonly #callers = new Map<number, Caller>();
  #orders = 0;
  #ended?: Promise<unknown>;

  constructor(worker: WorkerHandle) {
    this.#worker = worker;
    this.#api = wrap(worker.endpoint);
    // A browser drops messages sent to a worker that is still awaiting its own set-up.
    this.#ready = new Promise((resolve) => {
      worker.endpoint.addEventListener("message", (event) => {
        const data = (event as MessageEvent<Notice | undefined>).data;
        if (data?.notice === "ready") resolve();
        if (data?.notice === "progress") this.#callers.get(data.order)?.onProgress?.(data.iteration);
      });
    });
    // The timer lets replies that came before the death be delivered, so that the right task takes the blame.
    worker.onDeath((cause) => this.alive && setTimeout(() => this.end(cause)));
  }

  async run(task: Task, onProgress?: (iteration: Iteration) => void, ticket?: Ticket): Promise<unknown> {
    const order: Order = { id: this.#orders++, task, watched: onProgress !== undefined, ticket };
    this.#worker.keepProcessAlive(true);
    try {
      const { result, error } = await new Promise<Reply>((resolve, fail) => {
        this.#callers.set(order.id, { onProgress, fail });
        this.#ready.then(() => this.#api.run(order)).then(resolve, fail);
      });
      if (error) throw unpackError(error);
      return result;
    } finally {
      this.#callers.delete(order.id);
      if (this.alive && this.#callers.size === 0) this.#worker.keepProcessAlive(false);
    }
  }

  /** Ends the worker wherever it is, which is the only way to interrupt a factorisation. */
  async end(cause: unknown = "it was stopped"): Promise<void> {
    if (this.alive) {
      this.alive = false;
      const error = new MehrotraError("worker-died", `The worker died: ${asError(cause).message}`, { cause });
      for (const { fail } of this.#callers.values()) fail(error);
      this.#ended = this.#worker.terminate();
    }
    await this.#ended;
  }
}
