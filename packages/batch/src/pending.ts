import type { Iteration } from "mehrotra";
import type { RunContext } from "./executor.js";

/** A solve whose caller is waiting. It settles once; later calls do nothing. */
export class Pending {
  readonly promise: Promise<unknown>;
  resolve!: (result: unknown) => void;
  reject!: (reason: unknown) => void;
  /** Passes on an iteration. Undefined where nobody watches. */
  readonly report?: (iteration: Iteration) => void;
  #settled = false;

  /** `withdraw` is called to end the work when the caller stops waiting: on an abort, or if `onProgress` throws. */
  constructor(
    { signal, onProgress }: RunContext,
    private readonly withdraw: () => void,
  ) {
    const onAbort = (): void => this.cancel(signal?.reason);
    const settle = (finish: (value: unknown) => void) => (value: unknown) => {
      this.#settled = true;
      signal?.removeEventListener("abort", onAbort);
      finish(value);
    };
    this.promise = new Promise((resolve, reject) => {
      this.resolve = settle(resolve);
      this.reject = settle(reject);
    });
    signal?.addEventListener("abort", onAbort);
    this.report =
      onProgress &&
      ((iteration) => {
        try {
          if (!this.#settled) onProgress(iteration);
        } catch (error) {
          this.cancel(error);
        }
      });
  }

  cancel(reason: unknown): void {
    if (this.#settled) return;
    this.reject(reason);
    this.withdraw();
  }
}
