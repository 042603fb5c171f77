import { type Iteration, MehrotraError, type SolveOptions } from "mehrotra";
import type { Executor } from "./executor.js";

export type BackendName = "auto" | "dense" | "sparse" | "ldl" | "parallel";

/** The options of `solve` that are plain data, and so can cross to a worker. */
export interface PlainOptions extends Omit<SolveOptions, "kkt" | "onIteration"> {
  /** A backend by name; a worker of your own may know other names. Default: "auto". */
  readonly kkt?: BackendName | (string & {});
  /** With `kkt: "parallel"`. Default: the machine's parallelism. */
  readonly threads?: number;
}

export interface AsyncOptions extends PlainOptions {
  /** Default: a local pool that all calls share. */
  readonly executor?: Executor;
  /** Ends the work at once, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called after each iteration, on the caller's thread. The solve does not wait for it. */
  readonly onProgress?: (iteration: Iteration) => void;
}

export function invalidOption(message: string): MehrotraError {
  return new MehrotraError("invalid-option", message);
}

/** Catches what cannot cross to a worker. The solver there checks the rest. */
export function checkAsyncOptions(options: object): void {
  if (typeof options !== "object" || options === null) throw invalidOption("The options must be an object.");
  const { executor, signal, onProgress, onIteration, kkt, ...rest } = options as Record<string, unknown>;
  if (onIteration !== undefined) {
    throw invalidOption("onIteration cannot run in a worker: watch with onProgress, and stop with signal.");
  }
  if (kkt !== undefined && typeof kkt !== "string") {
    throw invalidOption('kkt must be a name, such as "sparse". For a backend of your own, see serveSolver.');
  }
  if (executor !== undefined && typeof (executor as Executor | null)?.run !== "function") {
    throw invalidOption("executor must come from localPool() or from await queueExecutor().");
  }
  if (signal !== undefined && typeof (signal as AbortSignal | null)?.throwIfAborted !== "function") {
    throw invalidOption("signal must be an AbortSignal.");
  }
  checkFunctions({ onProgress });
  for (const [name, value] of Object.entries(rest)) {
    if (typeof value === "function") throw invalidOption(`The option ${name} is a function, which cannot be sent.`);
  }
}

/** `rest` is what is left of an options object once the known keys are taken out. */
export function refuseUnknown(rest: object, owner: string): void {
  const [name] = Object.keys(rest);
  if (name !== undefined) throw invalidOption(`${owner} has no option ${JSON.stringify(name)}.`);
}

export function checkCounts(values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    if (value !== undefined && !(Number.isSafeInteger(value) && (value as number) >= 1)) {
      throw invalidOption(`${name} must be a whole number of at least 1, not ${String(value)}.`);
    }
  }
}

export function checkFunctions(values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    if (value !== undefined && typeof value !== "function") throw invalidOption(`${name} must be a function.`);
  }
}
