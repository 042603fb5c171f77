// All that differs between Node and a browser.
import type { Endpoint } from "comlink";
import nodeEndpoint from "comlink/dist/umd/node-adapter.js";
import { source } from "./generated/worker.js";

export interface Thread {
  readonly endpoint: Endpoint;
  /** Resolves, with the cause, if the thread fails to load or ends. */
  readonly ended: Promise<string>;
  /** Whether the thread keeps a Node process alive. */
  hold(held: boolean): void;
  terminate(): Promise<void>;
}

export function machineThreads(): number {
  return (
    globalThis.process?.getBuiltinModule?.("node:os").availableParallelism() ??
    globalThis.navigator?.hardwareConcurrency ??
    1
  );
}

/** Why this thread cannot share work with others, if it cannot. */
export function obstacle(): string | undefined {
  if (typeof SharedArrayBuffer === "undefined")
    return "the page is not cross-origin isolated, so it has no shared memory";
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 1, 0);
    return undefined;
  } catch {
    return "a browser's main thread cannot wait for workers";
  }
}

export function spawn(): Thread {
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  return threads ? spawnInNode(threads) : spawnInBrowser();
}

function spawnInNode(threads: typeof import("node:worker_threads")): Thread {
  // The host's flags may load hooks or name an input type, and the worker needs none.
  const worker = new threads.Worker(source, { eval: true, execArgv: [] });
  return {
    endpoint: nodeEndpoint(worker as never),
    ended: new Promise((resolve) => {
      worker.on("error", (error) => resolve(error.message));
      worker.on("exit", () => resolve("it exited"));
    }),
    hold: (held: boolean): void => (held ? worker.ref() : worker.unref()),
    async terminate(): Promise<void> {
      await worker.terminate();
    },
  };
}

function spawnInBrowser(): Thread {
  const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(url);
  return {
    endpoint: worker,
    ended: new Promise((resolve) => {
      worker.addEventListener("error", (event) => {
        event.preventDefault();
        resolve(event.message || "its script was refused");
      });
    }),
    hold(): void {},
    async terminate(): Promise<void> {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}
