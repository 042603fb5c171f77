import type { CscMatrix } from "./csc.js";

export type Sense = "minimize" | "maximize";

/**
 * "second-order": `x[m₀] ≥ ‖x[m₁], x[m₂], …‖`. "rotated": `2·x[m₀]·x[m₁] ≥ ‖x[m₂], …‖²`, with x[m₀] and x[m₁] at least 0.
 * A column may be in several cones, and keeps its own bounds.
 */
export interface Cone {
  readonly kind: "second-order" | "rotated";
  /** Distinct columns. */
  readonly members: Int32Array;
  readonly name?: string;
}

/** That row of A gains `Σ values[k]·x[first[k]]·x[second[k]]`, not halved. Each pair comes once, with first ≤ second. */
export interface QuadraticRow {
  readonly row: number;
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly values: Float64Array;
}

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
  /** Absent, never empty, where there are none. */
  readonly cones?: readonly Cone[];
  /** At most one for a row. Absent, never empty, where there are none. */
  readonly quadraticRows?: readonly QuadraticRow[];
  /** 1 for each column declared integer. Such a problem is solved only with `relaxIntegers`. */
  readonly integer?: Uint8Array;
  readonly name?: string;
  readonly objectiveName?: string;
  readonly rowNames?: readonly string[];
  readonly colNames?: readonly string[];
}
