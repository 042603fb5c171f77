import type { SolveOptions } from "mehrotra";
import { isModule } from "../backend-module.js";
import { usageError } from "../failure.js";
import type { InputFlags } from "../io/input.js";

export interface SolveFlags extends InputFlags {
  readonly json?: boolean;
  readonly output?: string;
  readonly all?: boolean;
  readonly vertex?: boolean;
  readonly sensitivity?: boolean;
  readonly minimalConflict?: boolean;
  readonly quiet?: boolean;
  /** The name of a backend, or the path of a module. */
  readonly kkt: string;
  readonly threads?: number;
  readonly convexify?: boolean;
  readonly relax?: boolean;
  readonly gap?: number;
  readonly maxNodes?: number;
  readonly presolve: boolean;
  readonly textbook?: boolean;
  readonly tolerance?: number;
  readonly maxIterations?: number;
  readonly timeLimit?: number;
  readonly jobs?: number;
  readonly redis?: string;
  readonly queue?: string;
}

/** No flag is ignored in silence. */
export function checkSolveFlags({ kkt, threads = 1, jobs = 1, queue, redis, vertex, sensitivity }: SolveFlags): void {
  if (isModule(kkt)) {
    // A job names no code, so that whoever can write to the queue cannot make a worker run any.
    if (redis !== undefined) throw usageError(`--kkt ${kkt} runs in this process, so it cannot go with --redis`);
    if (threads > 1 || jobs > 1) {
      throw usageError(
        `--kkt ${kkt} takes one file at a time and sets its own threads; leave out --jobs and --threads`,
      );
    }
  }
  if (threads > 1 && kkt !== "auto" && kkt !== "parallel") {
    throw usageError(`--kkt ${kkt} runs on one thread; use --kkt parallel or --kkt auto with --threads`);
  }
  if (sensitivity && vertex === false)
    throw usageError("--sensitivity needs a vertex, so it cannot go with --no-vertex");
  if (queue !== undefined && redis === undefined) throw usageError("--queue needs --redis");
}

/** The library's options that are plain data. */
export function solveOptions(flags: SolveFlags): Omit<SolveOptions, "kkt" | "onIteration"> {
  const { tolerance, maxIterations, timeLimit, relax, presolve, textbook, vertex, sensitivity, convexify } = flags;
  return {
    tolerance,
    maxIterations,
    timeLimit,
    relaxIntegers: relax,
    presolve,
    textbook,
    vertex,
    sensitivity,
    convexify,
    minimalConflict: flags.minimalConflict,
    gap: flags.gap,
    maxNodes: flags.maxNodes,
  };
}
