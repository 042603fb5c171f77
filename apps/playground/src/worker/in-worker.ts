import { localPool } from "@mehrotra/batch";
import type { Jobs } from "./jobs.js";

// One worker for each job that can be under way at once, so that a race never holds up the editor.
const pool = localPool({
  size: 4,
  worker: () => new Worker(new URL("./main.ts", import.meta.url), { type: "module" }),
});

/** Runs a job off the page's thread. */
export function inWorker<Name extends keyof Jobs>(
  job: Name,
  input: Parameters<Jobs[Name]>,
  signal?: AbortSignal,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  return pool.run({ input, options: { job } }, { signal }) as Promise<Awaited<ReturnType<Jobs[Name]>>>;
}
