import {
  augmentedLdl,
  conjugateGradient,
  denseCholesky,
  type KKTBackend,
  sparseCholesky,
  workerParallel,
} from "mehrotra";
import { invalidOption } from "../options.js";

/** Kept from one solve to the next; its threads end with this worker. */
let parallel: { threads?: number; backend: Awaited<ReturnType<typeof workerParallel>> } | undefined;

/** Undefined leaves the choice to the default stack. */
export async function backendNamed(name: string, threads?: number): Promise<KKTBackend | undefined> {
  if (threads !== undefined && name !== "parallel") throw invalidOption('threads needs kkt: "parallel".');
  switch (name) {
    case "auto":
      return undefined;
    case "dense":
      return denseCholesky();
    case "sparse":
      return sparseCholesky();
    case "ldl":
      return augmentedLdl();
    case "iterative":
      return conjugateGradient();
    case "parallel":
      return parallelBackend(threads);
    default:
      throw invalidOption(
        `kkt must be "auto", "dense", "sparse", "ldl", "iterative" or "parallel", not ${JSON.stringify(name)}.`,
      );
  }
}

async function parallelBackend(threads?: number): Promise<KKTBackend> {
  if (!parallel || parallel.threads !== threads) {
    const backend = await workerParallel({ threads });
    await parallel?.backend.close();
    parallel = { threads, backend };
  }
  return parallel.backend;
}
