import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type JobsOptions, Queue, QueueEvents } from "bullmq";
import { type Iteration, MehrotraError } from "mehrotra";
import { closedError } from "../errors.js";
import type { Executor, RunContext, Task } from "../executor.js";
import { checkCounts, refuseUnknown } from "../options.js";
import { Pending } from "../pending.js";
import { type Connection, connect, type QueueAddress } from "./connection.js";
import { abortKey, failureFrom, seal, unseal } from "./job.js";

export interface QueueExecutorOptions extends QueueAddress {
  /** About how many threads serve the queue; `solveMany` keeps twice as many jobs in Redis. Default: 64. */
  readonly concurrency?: number;
  /** Seconds without Redis after which unfinished solves fail. Default: 10. */
  readonly patience?: number;
  /** Passed to BullMQ with each job. Default: three attempts. */
  readonly jobOptions?: Pick<JobsOptions, "attempts" | "backoff" | "delay" | "lifo" | "priority">;
}

/** The sender removes each job as it takes the answer. Only those of a sender that has gone stay this long. */
const KEEP_SECONDS = 24 * 3600;
/** Events carry whole answers, so few are kept. The audit finds the jobs whose events were missed. */
const KEEP_EVENTS = 1000;
const AUDIT_MILLISECONDS = 1000;
const CLEAN_UP_MILLISECONDS = 2000;

/** Sends solves to a BullMQ queue that `serveQueue` serves. Its connections stay open until `close`. */
export async function queueExecutor(options: QueueExecutorOptions): Promise<Executor> {
  const { url, queue, concurrency = 64, patience = 10, jobOptions, ...rest } = options ?? {};
  refuseUnknown(rest, "queueExecutor");
  checkCounts({ concurrency, patience });
  return new QueueExecutor(await connect({ url, queue }), concurrency, patience, jobOptions);
}

class QueueExecutor implements Executor {
  readonly #queue: Queue;
  readonly #events: QueueEvents;
  readonly #pending = new Map<string, Pending>();
  /** The pending jobs that Redis has accepted. */
  readonly #stored = new Set<string>();
  readonly #cleanUps = new Set<Promise<unknown>>();
  readonly #timer = setInterval(() => this.#tick(), AUDIT_MILLISECONDS);
  #ticksOffline = 0;
  #auditing = false;
  #closing?: Promise<void>;

  constructor(
    private readonly connection: Connection,
    readonly concurrency: number,
    private readonly patience: number,
    jobOptions?: JobsOptions,
  ) {
    const keep = { age: KEEP_SECONDS };
    this.#queue = new Queue(connection.queue, {
      connection: connection.redis,
      defaultJobOptions: { attempts: 3, removeOnComplete: keep, removeOnFail: keep, ...jobOptions },
      streams: { events: { maxLen: KEEP_EVENTS } },
    });
    this.#events = new QueueEvents(connection.queue, { connection: connection.redis });
    this.#events.on("completed", ({ jobId, returnvalue }) => this.#finish(jobId, () => unseal(returnvalue)));
    this.#events.on("failed", ({ jobId, failedReason }) => this.#fail(jobId, () => failureFrom(failedReason)));
    this.#events.on("progress", ({ jobId, data }) => this.#progress(jobId, data));
    // These are dropped connections, which are made again. A lasting outage is reported by #tick.
    this.#queue.on("error", () => {});
    this.#events.on("error", () => {});
  }

  async run({ input, options }: Task, context: RunContext = {}): Promise<unknown> {
    context.signal?.throwIfAborted();
    if (this.#closing) throw closedError();
    const data = seal({ input, options, watched: context.onProgress !== undefined });
    const id = randomUUID();
    const pending = new Pending(context, () => this.#forget(id, added));
    this.#pending.set(id, pending);
    const added = this.#queue.add("solve", data, { jobId: id }).then(
      () => this.#pending.has(id) && this.#stored.add(id),
      (error) => this.#fail(id, () => this.connection.failure(error, "job-failed")),
    );
    return pending.promise;
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    clearInterval(this.#timer);
    for (const pending of this.#pending.values()) pending.cancel(closedError());
    if (this.connection.redis.status === "ready") {
      const ready = [this.#queue.waitUntilReady(), this.#events.waitUntilReady()];
      const enough = sleep(CLEAN_UP_MILLISECONDS, undefined, { ref: false });
      await Promise.race([Promise.allSettled([...ready, ...this.#cleanUps]), enough]);
    }
    await Promise.allSettled([this.#events.close(), this.#queue.close()]);
    this.connection.redis.disconnect();
  }

  /** A job that ran twice, or that both an event and the audit report, is answered only once. */
  #finish(id: string, result: () => unknown): void {
    const pending = this.#pending.get(id);
    if (!pending) return;
    this.#forget(id);
    try {
      pending.resolve(result());
    } catch (error) {
      pending.reject(error);
    }
  }

  #fail(id: string, error: () => Error): void {
    this.#finish(id, () => {
      throw error();
    });
  }

  #progress(id: string, data: unknown): void {
    const pending = this.#pending.get(id);
    try {
      pending?.report?.(unseal(data) as Iteration);
    } catch (error) {
      pending?.cancel(error);
    }
  }

  /** Takes the job out of Redis or, where a worker holds it, asks that worker to stop. */
  #forget(id: string, added?: Promise<unknown>): void {
    this.#pending.delete(id);
    this.#stored.delete(id);
    const remove = async (): Promise<void> => {
      await added;
      if (await this.#queue.remove(id)) return;
      await this.connection.redis.set(abortKey(this.connection.queue, id), 1, "EX", KEEP_SECONDS);
    };
    // A job that cannot be removed now expires later.
    const cleanUp: Promise<unknown> = Promise.allSettled([remove()]).then(() => this.#cleanUps.delete(cleanUp));
    this.#cleanUps.add(cleanUp);
  }

  #tick(): void {
    this.#ticksOffline = this.connection.redis.status === "ready" ? 0 : this.#ticksOffline + 1;
    if (this.#ticksOffline * AUDIT_MILLISECONDS >= this.patience * 1000) {
      const error = this.connection.failure(`the connection has been down for ${this.patience} s`);
      for (const pending of this.#pending.values()) pending.cancel(error);
    } else if (!this.#auditing) {
      this.#auditing = true;
      void Promise.allSettled([...this.#stored].map((id) => this.#audit(id))).then(() => {
        this.#auditing = false;
      });
    }
  }

  /** Events can be missed, and a Redis that restarts empty sends none. Neither may leave a caller waiting. */
  async #audit(id: string): Promise<void> {
    const state = await this.#queue.getJobState(id);
    if (!["completed", "failed", "unknown"].includes(state) || !this.#pending.has(id)) return;
    const job = await this.#queue.getJob(id);
    if (!job) this.#fail(id, () => new MehrotraError("job-failed", "The job is no longer in Redis."));
    else if (state === "completed") this.#finish(id, () => unseal(job.returnvalue));
    else if (state === "failed") this.#fail(id, () => failureFrom(job.failedReason));
  }
}
