import { type Remote, wrap } from "comlink";
import { type Iteration, MehrotraError } from "mehrotra";
import { asError, unpackError } from "../errors.js";
import type { Task } from "../executor.js";
import type { Notice, Reply, WorkerApi } from "../worker/protocol.js";
import type { WorkerHandle } from "./platform.js";

/** One worker, which solves one task at a time. */
export class Thread {
  alive = true;
  readonly #worker: WorkerHandle;
  readonly #api: Remote<WorkerApi>;
  readonly #ready: Promise<void>;
  #onProgress?: (iteration: Iteration) => void;
  #fail?: (error: Error) => void;
  #ended?: Promise<unknown>;

  constructor(worker: WorkerHandle) {
    this.#worker = worker;
    this.#api = wrap(worker.endpoint);
    // A browser drops messages sent to a worker that is still awaiting its own set-up.
    this.#ready = new Promise((resolve) => {
      worker.endpoint.addEventListener("message", (event) => {
        const data = (event as MessageEvent<Notice | undefined>).data;
        if (data?.notice === "ready") resolve();
        if (data?.notice === "progress") this.#onProgress?.(data.iteration);
      });
    });
    worker.onDeath((cause) => void this.end(cause));
  }

  async run(task: Task, onProgress?: (iteration: Iteration) => void): Promise<unknown> {
    this.#onProgress = onProgress;
    this.#worker.keepProcessAlive(true);
    try {
      const reply = await new Promise<Reply>((resolve, reject) => {
        this.#fail = reject;
        this.#ready.then((): Promise<Reply> => this.#api.run(task, onProgress !== undefined)).then(resolve, reject);
      });
      if ("error" in reply) throw unpackError(reply.error);
      return reply.result;
    } finally {
      this.#onProgress = this.#fail = undefined;
      if (this.alive) this.#worker.keepProcessAlive(false);
    }
  }

  /** Ends the worker wherever it is, which is the only way to interrupt a factorisation. */
  async end(cause: unknown = "it was stopped"): Promise<void> {
    if (this.alive) {
      this.alive = false;
      this.#fail?.(new MehrotraError("worker-died", `The worker died: ${asError(cause).message}`, { cause }));
      this.#ended = this.#worker.terminate();
    }
    await this.#ended;
  }
}
