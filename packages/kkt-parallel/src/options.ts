import { MehrotraError } from "@mehrotra/core";
import { machineThreads } from "./host.js";

export interface ParallelOptions {
  /** Counts the calling thread. Default: the machine's parallelism. */
  readonly threads?: number;
  /** Default: "auto", the cheaper by symbolic cost, moving to the augmented system if accuracy is lost. */
  readonly form?: "auto" | "normal" | "augmented";
  /** A factorisation of fewer floating-point operations stays on the calling thread. Default: 1e7. */
  readonly minFlops?: number;
}

const MOST_THREADS = 256;

export function readOptions(options: ParallelOptions): Required<ParallelOptions> {
  if (typeof options !== "object" || options === null) refuse("takes an object of options, such as { threads: 4 }");
  const { threads = Math.min(machineThreads(), MOST_THREADS), form = "auto", minFlops = 1e7, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    refuse(`has no option ${JSON.stringify(unknown)}. Its options are threads, form and minFlops`);
  if (!Number.isInteger(threads) || threads < 1 || threads > MOST_THREADS) {
    refuse(`needs threads to be a whole number from 1 to ${MOST_THREADS}, not ${String(threads)}`);
  }
  if (!["auto", "normal", "augmented"].includes(form)) {
    refuse(`needs form to be "auto", "normal" or "augmented", not ${String(form)}`);
  }
  if (typeof minFlops !== "number" || !(minFlops >= 0))
    refuse(`needs minFlops to be 0 or more, not ${String(minFlops)}`);
  return { threads, form, minFlops };
}

function refuse(complaint: string): never {
  throw new MehrotraError("invalid-option", `workerParallel ${complaint}.`);
}
