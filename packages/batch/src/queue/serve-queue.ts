import { type Job, UnrecoverableError, Worker } from "bullmq";
import { type Iteration, MehrotraError, type Solution } from "mehrotra";
import { asError } from "../errors.js";
import { checkCounts, checkFunctions, refuseUnknown } from "../options.js";
import { localPool, type PoolOptions } from "../pool/local-pool.js";
import { briefly, connect, type QueueAddress } from "./connection.js";
import { streamTrimmer } from "./events.js";
import { watchRedis } from "./heartbeat.js";
import { abortKey, type Envelope, failureText, seal, unsealRequest } from "./job.js";

export interface JobReport {
  readonly id: string;
  /** The solution's status, or "error". */
  readonly status: string;
  readonly message: string;
  readonly seconds: number;
}

export interface ServeQueueOptions extends QueueAddress, Pick<PoolOptions, "worker"> {
  /** Jobs at once, each on a thread of its own. Default: the machine's parallelism. */
  readonly concurrency?: number;
  /** Milliseconds of silence after which BullMQ takes this process for dead. Default: 30 000. */
  readonly lockDuration?: number;
  /** Called after each attempt at a job. */
  readonly onJob?: (report: JobReport) => void;
  /** Trouble outside any job, such as a dropped connection. Serving goes on. */
  readonly onError?: (error: Error) => void;
}

export interface QueueServer {
  /** Takes no more jobs, finishes those under way while Redis is there to take their answers, and disconnects. */
  close(): Promise<void>;
}

const ABORT_POLL_MILLISECONDS = 200;
/** A closing server gives up its jobs after this long without Redis. */
const CLOSING_PATIENCE_SECONDS = 3;

class Server extends Worker {
  /** Stops the timers that a `close` which still waits for Redis has not reached, and that would keep the process alive. */
  async abandon(): Promise<void> {
    await this.pause(true);
    await this.lockManager.close();
    this.backend.close(true).catch(() => {});
  }
}

/** Solves the queue's jobs on a local pool, which leaves this thread free to renew their locks. */
export async function serveQueue(options: ServeQueueOptions): Promise<QueueServer> {
  const { url, queue: name, concurrency, lockDuration = 30_000, worker, onJob, onError, ...rest } = options ?? {};
  refuseUnknown(rest, "serveQueue");
  checkCounts({ concurrency, lockDuration });
  checkFunctions({ onJob, onError });
  const pool = localPool({ size: concurrency, worker });
  const { redis, queue, failure, disconnect } = await connect({ url, queue: name });
  let disconnected = false;
  const warn = (error: unknown): void => {
    if (!disconnected) onError?.(failure(error, "queue-trouble"));
  };
  const trimEvents = streamTrimmer(redis, () => server.toKey("events"));
  const publishable = (value: unknown): Envelope => {
    const envelope = seal(value);
    trimEvents(envelope);
    return envelope;
  };

  async function solveJob(job: Job): Promise<Partial<Solution> | undefined> {
    const { watched, ...task } = unsealRequest(job.data);
    const controller = new AbortController();
    const abortIf = (asked: number): void => {
      if (asked) controller.abort(new MehrotraError("aborted", "The sender withdrew the job."));
    };
    const poll = setInterval(() => {
      if (redis.status === "ready") redis.exists(abortKey(queue, String(job.id))).then(abortIf, warn);
    }, ABORT_POLL_MILLISECONDS);
    const report = (iteration: Iteration): void => void job.updateProgress(publishable(iteration)).catch(warn);
    try {
      const context = { signal: controller.signal, onProgress: watched ? report : undefined };
      return (await pool.run(task, context)) as Partial<Solution> | undefined;
    } finally {
      clearInterval(poll);
    }
  }

  async function attempt(job: Job): Promise<Envelope> {
    const began = performance.now();
    const tell = (status = "done", message = ""): void => {
      try {
        onJob?.({ id: String(job.id), status, message, seconds: (performance.now() - began) / 1000 });
      } catch (error) {
        onError?.(asError(error));
      }
    };
    try {
      const result = await solveJob(job);
      const answer = publishable(result);
      tell(result?.status, result?.message);
      return answer;
    } catch (error) {
      tell("error", asError(error).message);
      // A refusal would be the same on any machine; only a crash is worth another attempt.
      const refused = error instanceof MehrotraError && error.code !== "worker-died";
      throw new (refused ? UnrecoverableError : Error)(failureText(error));
    }
  }

  const server: Server = new Server(queue, attempt, {
    connection: redis,
    concurrency: pool.concurrency,
    lockDuration,
    stalledInterval: lockDuration,
  });
  server.on("error", warn);

  const removals = new Set<Promise<unknown>>();
  const removeIfWithdrawn = (job: Job | undefined): void => {
    if (!job) return;
    const key = abortKey(queue, String(job.id));
    const removal: Promise<unknown> = redis
      .exists(key)
      .then((withdrawn) => (withdrawn ? job.remove().then(() => redis.del(key)) : undefined))
      .catch(warn)
      .finally(() => removals.delete(removal));
    removals.add(removal);
  };
  server.on("completed", removeIfWithdrawn).on("failed", removeIfWithdrawn);

  async function close(): Promise<void> {
    // Without Redis, the jobs under way have nowhere to put their answers.
    if (redis.status !== "ready") await briefly([server.close(true)]);
    else {
      let stopWatching = (): void => {};
      await new Promise<unknown>((resolve) => {
        stopWatching = watchRedis(redis, CLOSING_PATIENCE_SECONDS, () => resolve(undefined));
        server
          .close()
          .then(() => Promise.allSettled(removals))
          .then(resolve, resolve);
      });
      stopWatching();
    }
    disconnected = true;
    await server.abandon();
    // Before the pool, so that a job ended here is left to another server and not reported as failed.
    disconnect();
    await pool.close();
  }

  let closing: Promise<void> | undefined;
  return { close: () => (closing ??= close()) };
}
