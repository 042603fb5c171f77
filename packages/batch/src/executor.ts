import type { Iteration } from "mehrotra";

/** One solve, as plain data. */
export interface Task {
  readonly input: object;
  readonly options: object;
}

export interface RunContext {
  readonly signal?: AbortSignal;
  readonly onProgress?: (iteration: Iteration) => void;
}

/** A place where solves run. */
export interface Executor {
  /** How many tasks it works on at once. */
  readonly concurrency: number;
  /** Copies the task before it returns. Rejects with the signal's reason as soon as the signal is aborted. */
  run(task: Task, context?: RunContext): Promise<unknown>;
  /** Rejects unfinished tasks with the code "closed", and frees every thread and connection. */
  close(): Promise<void>;
}
