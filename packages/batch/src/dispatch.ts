import { isAlgebraic, modelOptions } from "@mehrotra/model";
import type { Solution } from "mehrotra";
import type { Executor, RunContext } from "./executor.js";
import type { PlainOptions } from "./options.js";

/** An algebraic model cannot be sent. It is compiled here, and its problems go to the executor one after another. */
export function dispatch(
  executor: Executor,
  input: object,
  options: PlainOptions,
  context: RunContext,
): Promise<unknown> {
  if (!isAlgebraic(input)) return executor.run({ input, options }, context);
  const settings = modelOptions(options);
  return input.solveWith(
    (problem) => executor.run({ input: problem, options: settings.of(problem) }, context) as Promise<Solution>,
  );
}
