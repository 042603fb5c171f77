import type { Problem } from "mehrotra";
import type { SolverId } from "../solvers/catalogue.js";
import type { Answer } from "../solvers/solver.js";

/** A solve is repeated until it has run `most` times, or has used up `milliseconds`. */
export interface Repeats {
  readonly most: number;
  readonly milliseconds: number;
}

export const ONCE: Repeats = { most: 1, milliseconds: 0 };

/** What a solver's process is asked. */
export type Request =
  | { readonly type: "open"; readonly solver: SolverId; readonly kkt?: string }
  | { readonly type: "load"; readonly problem: Problem }
  | { readonly type: "solve"; readonly limit: number; readonly repeats: Repeats };

export interface Reply {
  /** The wall-clock time that the request took. */
  readonly milliseconds: number;
  /** The most resident memory that the process has had, in bytes. */
  readonly peakMemory: number;
  /** Of the repeats, the one with the median time. */
  readonly answer?: Answer;
  readonly error?: string;
}
