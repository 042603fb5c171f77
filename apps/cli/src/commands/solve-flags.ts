import type { SolveOptions } from "mehrotra";
import type { BackendName } from "../backend.js";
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
  readonly kkt: BackendName;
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
export function checkSolveFlags({ kkt, threads = 1, queue, redis, vertex, sensitivity }: SolveFlags): void {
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
