import type { Iteration } from "mehrotra";
import type { PackedError } from "../errors.js";
import type { Task } from "../executor.js";
import type { Ticket } from "./ticket.js";

export interface Order {
  readonly id: number;
  readonly task: Task;
  /** Whether to send progress. */
  readonly watched: boolean;
  /** The worker skips the task unless it can claim this. */
  readonly ticket?: Ticket;
}

export interface Reply {
  readonly result?: unknown;
  readonly error?: PackedError;
}

/** What a worker exposes through comlink. It takes orders one at a time, as they came. */
export interface WorkerApi {
  run(order: Order): Promise<Reply>;
}

/**
 * What a worker sends unasked. Notices share comlink's port, which ignores them, so they arrive before the reply;
 * a proxied callback would have a port of its own, and no such order.
 */
export type Notice =
  { readonly notice: "ready" } | { readonly notice: "progress"; readonly order: number; readonly iteration: Iteration };
