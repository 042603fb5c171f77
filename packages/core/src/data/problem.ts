import type { CscMatrix } from "./csc.js";

export type Sense = "minimize" | "maximize";

/**
 * Minimise or maximise `offset + cost'x + ½x'Qx` subject to `rowLower ≤ Ax ≤ rowUpper` and
 * `colLower ≤ x ≤ colUpper`. Plain, structured-cloneable data; an absent bound is ±Infinity.
 */
export interface Problem {
  readonly sense: Sense;
  readonly offset: number;
  readonly cost: Float64Array;
  /** Symmetric, with both triangles stored. */
  readonly Q?: CscMatrix;
  readonly A: CscMatrix;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly colLower: Float64Array;
  readonly colUpper: Float64Array;
  /** 1 for each column declared integer. Such a problem is solved only with `relaxIntegers`. */
  readonly integer?: Uint8Array;
  readonly name?: string;
  readonly objectiveName?: string;
  readonly rowNames?: readonly string[];
  readonly colNames?: readonly string[];
}
