import {
  type AlgebraicModel,
  type Answer,
  type Iteration,
  MehrotraError,
  type Model,
  type ModelSolution,
  type Problem,
  type Solution,
} from "mehrotra";
import { dispatch } from "./dispatch.js";
import { asError } from "./errors.js";
import { type AsyncOptions, checkAsyncOptions } from "./options.js";
import { sharedPool } from "./pool/local-pool.js";

export interface ManyOptions extends Omit<AsyncOptions, "onProgress"> {
  readonly onProgress?: (iteration: Iteration, index: number) => void;
}

/** What became of the item at `index` in the source. */
export type Outcome<Result = Solution> =
  | { readonly index: number; readonly solution: Result; readonly error?: undefined }
  | { readonly index: number; readonly solution?: undefined; readonly error: Error };

/** An input, or a function that makes one when its turn comes. */
type Item<Input> = Input | (() => Input | Promise<Input>);
type Source<Input> = Iterable<Item<Input>> | AsyncIterable<Item<Input>>;

/** Items held for each of the executor's places: one being solved, and one ready to follow it. */
const READ_AHEAD = 2;

/**
 * Solves every item, and yields each outcome as it comes. The source is read only as fast as outcomes are taken.
 * Leaving the loop stops the solves under way. If the source throws, the items before it are delivered first.
 */
export function solveMany(items: Source<Problem>, options?: ManyOptions): AsyncGenerator<Outcome, void>;
export function solveMany(items: Source<AlgebraicModel>, options?: ManyOptions): AsyncGenerator<Outcome<Answer>, void>;
export function solveMany<V extends string, C extends string = never>(
  items: Source<Model<V, C>>,
  options?: ManyOptions,
): AsyncGenerator<Outcome<ModelSolution<V, C>>, void>;
export async function* solveMany(items: Source<object>, options: ManyOptions = {}): AsyncGenerator<Outcome<unknown>> {
  checkAsyncOptions(options);
  checkSource(items);
  const { executor = sharedPool(), signal, onProgress, ...plain } = options;
  signal?.throwIfAborted();

  const running = new Set<AbortController>();
  const finished: Outcome<unknown>[] = [];
  const news = new Bell();
  const room = new Bell();
  let stopped = false;
  let drained = false;

  async function solveItem(item: Item<object>, index: number): Promise<void> {
    const controller = new AbortController();
    running.add(controller);
    try {
      const input = typeof item === "function" ? await item() : item;
      const context = {
        signal: controller.signal,
        onProgress: onProgress && ((iteration: Iteration): void => onProgress(iteration, index)),
      };
      const solution = await dispatch(executor, input, plain, context);
      finished.push({ index, solution });
    } catch (error) {
      finished.push({ index, error: asError(error) });
    }
    running.delete(controller);
    news.ring();
  }

  async function feed(): Promise<void> {
    let index = 0;
    for await (const item of items) {
      if (stopped) return;
      void solveItem(item, index++);
      while (!stopped && running.size + finished.length >= READ_AHEAD * executor.concurrency) await room.wait();
      if (stopped) return;
    }
  }

  function stop(): void {
    stopped = true;
    for (const controller of running) controller.abort();
    room.ring();
    news.ring();
  }

  function markDrained(): void {
    drained = true;
    news.ring();
  }

  signal?.addEventListener("abort", stop);
  const feeding = feed();
  feeding.then(markDrained, markDrained);
  try {
    while (!drained || running.size + finished.length > 0) {
      signal?.throwIfAborted();
      const outcome = finished.shift();
      room.ring();
      if (outcome) yield outcome;
      else await news.wait();
    }
    await feeding;
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}

function checkSource(items: unknown): void {
  if (typeof items !== "object" || items === null || !(Symbol.iterator in items || Symbol.asyncIterator in items)) {
    throw new MehrotraError("invalid-problem", "solveMany takes an iterable of problems. For one, use solveAsync.");
  }
}

/** Wakes its one waiter, if there is one. */
class Bell {
  ring: () => void = () => {};

  wait(): Promise<void> {
    return new Promise((resolve) => {
      this.ring = resolve;
    });
  }
}
