import type { Endpoint } from "comlink";

/** The part of a Node port or worker that carries messages. */
export interface NodePort {
  postMessage(message: unknown): void;
  on(event: string, listener: (value: unknown) => void): unknown;
}

export interface NodeWorker extends NodePort {
  terminate(): Promise<unknown>;
  ref(): void;
  unref(): void;
}

export interface WebWorker {
  postMessage(message: unknown): void;
  addEventListener(type: string, listener: (event: object) => void): void;
  terminate(): void;
}

/** A worker, with the differences between Node and browsers hidden. */
export interface WorkerHandle {
  readonly endpoint: Endpoint;
  onDeath(listener: (cause: unknown) => void): void;
  keepProcessAlive(keep: boolean): void;
  terminate(): Promise<unknown> | undefined;
}

/** Asked for at run time, so that bundlers see no Node import. */
export function nodeThreads(): typeof import("node:worker_threads") | undefined {
  return globalThis.process?.getBuiltinModule?.("node:worker_threads");
}

export function parallelism(): number {
  const inNode = globalThis.process?.getBuiltinModule?.("node:os").availableParallelism();
  return inNode ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

let sourceUrl: string | undefined;

/** `source` must be the same in every call. */
export function startInlined(source: string): NodeWorker | WebWorker {
  const threads = nodeThreads();
  if (threads) return new threads.Worker(source, { eval: true, name: "mehrotra" });
  sourceUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  return new Worker(sourceUrl, { name: "mehrotra" });
}

export function nodeEndpoint(port: NodePort): Endpoint {
  const target = new EventTarget();
  port.on("message", (data) => target.dispatchEvent(new MessageEvent("message", { data })));
  return {
    postMessage: (message) => port.postMessage(message),
    addEventListener: (type, listener) => target.addEventListener(type, listener),
    removeEventListener: (type, listener) => target.removeEventListener(type, listener),
  };
}

export function handleOf(worker: NodeWorker | WebWorker): WorkerHandle {
  return "on" in worker ? nodeHandle(worker) : webHandle(worker);
}

function nodeHandle(worker: NodeWorker): WorkerHandle {
  return {
    endpoint: nodeEndpoint(worker),
    onDeath(listener) {
      // Only "exit" is sure to come after the worker's last message.
      let thrown: unknown;
      worker.on("error", (error) => {
        thrown = error;
      });
      worker.on("messageerror", listener);
      worker.on("exit", (code) => listener(thrown ?? new Error(`it exited with code ${code}`)));
    },
    keepProcessAlive: (keep) => (keep ? worker.ref() : worker.unref()),
    terminate: () => worker.terminate(),
  };
}

function webHandle(worker: WebWorker): WorkerHandle {
  return {
    endpoint: worker as unknown as Endpoint,
    onDeath(listener) {
      const unloaded = "its script did not load; under a content-security policy, worker-src must allow it";
      worker.addEventListener("error", (event) => listener(new Error((event as ErrorEvent).message ?? unloaded)));
      worker.addEventListener("messageerror", () => listener(new Error("its answer could not be read")));
    },
    keepProcessAlive() {},
    terminate: () => void worker.terminate(),
  };
}
