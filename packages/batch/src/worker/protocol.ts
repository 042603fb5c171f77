import type { Iteration } from "mehrotra";
import type { PackedError } from "../errors.js";
import type { Task } from "../executor.js";

export type Reply = { readonly result: unknown } | { readonly error: PackedError };

/** What a worker exposes through comlink. */
export interface WorkerApi {
  run(task: Task, watched: boolean): Promise<Reply>;
}

/**
 * What a worker sends unasked. Notices share comlink's port, which ignores them, so they arrive before the reply;
 * a proxied callback would have a port of its own, and no such order.
 */
export type Notice = { readonly notice: "ready" } | { readonly notice: "progress"; readonly iteration: Iteration };
