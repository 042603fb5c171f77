import { randomUUID } from "node:crypto";
import { type JobsOptions, Queue, QueueEvents } from "bullmq";
import { type Iteration, MehrotraError } from "mehrotra";
import { closedError } from "../errors.js";
import type { Executor, RunContext, Task } from "../executor.js";
import { checkCounts, refuseUnknown } from "../options.js";
import { Pending } from "../pending.js";
import { briefly, type Connection, connect, type QueueAddress } from "./connection.js";
import { KEEP_EVENTS, LARGE_EVENT, sizeOf } from "./events.js";
import { watchRedis } from "./heartbeat.js";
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
const AUDIT_MILLISECONDS = 1000;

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
  /** Begins the id of each of its jobs. */
  readonly #sender = randomUUID();
  readonly #stopWatching: () => void;
  #sent = 0;
  #auditing = false;
  #closing?: Promise<void>;

  constructor(
    private readonly connection: Connection,
    readonly concurrency: number,
    patience: number,
    jobOptions?: JobsOptions,
  ) {
    const keep = { age: KEEP_SECONDS };
    this.#queue = new Queue(connection.queue, {
      connection: connection.redis,
      defaultJobOptions: { attempts: 3, removeOnComplete: keep, removeOnFail: keep, ...jobOptions },
      streams: { events: { maxLen: KEEP_EVENTS } },
    });
    this.#events = new QueueEvents(connection.queue, { connection: connection.redis });
    this.#events.on("completed", ({ jobId, returnvalue }, eventId) => {
      this.#discard(eventId, jobId, returnvalue);
      this.#finish(jobId, () => unseal(returnvalue));
    });
    this.#events.on("failed", ({ jobId, failedReason }) => this.#fail(jobId, () => failureFrom(failedReason)));
    this.#events.on("progress", ({ jobId, data }, eventId) => {
      this.#discard(eventId, jobId, data);
      this.#progress(jobId, data);
    });
    // These are dropped connections, which are made again. A lasting outage is reported below.
    this.#queue.on("error", () => {});
    this.#events.on("error", () => {});
    this.#stopWatching = watchRedis(connection.redis, patience, () => {
      const error = connection.failure(`no answer for ${patience} s`);
      for (const pending of this.#pending.values()) pending.cancel(error);
    });
  }

  async run({ input, options }: Task, context: RunContext = {}): Promise<unknown> {
    context.signal?.throwIfAborted();
    if (this.#closing) throw closedError();
    const data = seal({ input, options, watched: context.onProgress !== undefined });
    const id = `${this.#sender}-${++this.#sent}`;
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
    this.#stopWatching();
    for (const pending of this.#pending.values()) pending.cancel(closedError());
    if (this.connection.redis.status === "ready") {
      const ready = [this.#queue.waitUntilReady(), this.#events.waitUntilReady()];
      await briefly([...ready, ...this.#cleanUps]);
    }
    await briefly([this.#events.close(), this.#queue.close()]);
    this.connection.disconnect();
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

  #discard(eventId: string, jobId: string, content: unknown): void {
    if (!jobId.startsWith(this.#sender) || sizeOf(content) <= LARGE_EVENT) return;
    this.#cleanUp(this.connection.redis.xdel(this.#queue.toKey("events"), eventId));
  }

  /** Takes the job out of Redis or, where a server holds it, asks that server to stop it and take it out. */
  #forget(id: string, added?: Promise<unknown>): void {
    this.#pending.delete(id);
    this.#stored.delete(id);
    const remove = async (): Promise<void> => {
      await added;
      if (await this.#queue.remove(id)) return;
      const { redis, queue } = this.connection;
      await redis.set(abortKey(queue, id), 1, "EX", KEEP_SECONDS);
      // The server may have finished before it could see that, and it may die before it does.
      if (await this.#queue.remove(id)) await redis.del(abortKey(queue, id));
      else await redis.expire(this.#queue.toKey(id), KEEP_SECONDS);
    };
    this.#cleanUp(remove());
  }

  #cleanUp(work: Promise<unknown>): void {
    const cleanUp: Promise<unknown> = Promise.allSettled([work]).then(() => this.#cleanUps.delete(cleanUp));
    this.#cleanUps.add(cleanUp);
  }

  #tick(): void {
    if (this.#auditing) return;
    this.#auditing = true;
    void Promise.allSettled([...this.#stored].map((id) => this.#audit(id))).then(() => {
      this.#auditing = false;
    });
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
