import { catchSignal } from "../io/signals.js";
import { complain, log } from "../io/terminal.js";
import { importQueue } from "../queue.js";
import { duration } from "../report/text.js";

interface WorkerFlags {
  readonly redis: string;
  readonly queue?: string;
  readonly jobs?: number;
  readonly quiet?: boolean;
}

export async function worker({ redis, queue, jobs, quiet }: WorkerFlags): Promise<void> {
  const { serveQueue } = await importQueue();
  const server = await serveQueue({
    url: redis,
    queue,
    concurrency: jobs,
    onJob({ id, status, message, seconds }) {
      if (!quiet) log(`job ${id}: ${status} in ${duration(seconds)}${status === "error" ? `: ${message}` : ""}`);
    },
    onError: (error) => complain(`warning: ${error.message}`, error),
  });
  const stopped = new Promise((resolve) => catchSignal(resolve));
  log("Waiting for jobs. Ctrl-C stops.");
  await stopped;
  log("Finishing the jobs under way. A second Ctrl-C leaves them to another worker.");
  await server.close();
}
