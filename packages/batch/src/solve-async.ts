import type { AlgebraicModel, Answer, Model, ModelSolution, Problem, Solution } from "mehrotra";
import { dispatch } from "./dispatch.js";
import { type AsyncOptions, checkAsyncOptions } from "./options.js";
import { sharedPool } from "./pool/local-pool.js";

/** `solve`, off the caller's thread. The input is copied at the call, so it may be changed straight after. */
export function solveAsync(problem: Problem, options?: AsyncOptions): Promise<Solution>;
export function solveAsync(model: AlgebraicModel, options?: AsyncOptions): Promise<Answer>;
export function solveAsync<V extends string, C extends string = never>(
  model: Model<V, C>,
  options?: AsyncOptions,
): Promise<ModelSolution<V, C>>;
export async function solveAsync(input: object, options: AsyncOptions = {}): Promise<unknown> {
  checkAsyncOptions(options);
  const { executor = sharedPool(), signal, onProgress, ...plain } = options;
  return dispatch(executor, input, plain, { signal, onProgress });
}
