import { MehrotraError } from "../errors.js";
import { type ConeInput, type QuadraticRowInput, toConeFields } from "./cone-input.js";
import type { CscMatrix } from "./csc.js";
import { requireKnownKeys } from "./known-keys.js";
import { type MatrixInput, show, toCsc } from "./matrix-input.js";
import type { Problem, Sense } from "./problem.js";
import { validateProblem } from "./validate.js";
import { requireArray, toVector } from "./vector-input.js";

/** One value for all, or one each. */
export type BoundsInput = number | ArrayLike<number>;

export interface ProblemInput {
  /** Default: "minimize". */
  readonly sense?: Sense;
  readonly offset?: number;
  readonly cost: ArrayLike<number>;
  /** The objective's term is ½x'Qx. */
  readonly Q?: MatrixInput;
  /** Q holds only this triangle and the diagonal. Default: Q is whole, and must be symmetric. */
  readonly triangle?: "upper" | "lower";
  /** Default: no rows. */
  readonly A?: MatrixInput;
  /** Default: -Infinity. */
  readonly rowLower?: BoundsInput;
  /** Default: Infinity. */
  readonly rowUpper?: BoundsInput;
  /** Default: 0. */
  readonly colLower?: BoundsInput;
  /** Default: Infinity. */
  readonly colUpper?: BoundsInput;
  readonly cones?: readonly ConeInput[];
  /** Products that rows of A gain. A row with no linear part is a row of zeros there. */
  readonly quadraticRows?: readonly QuadraticRowInput[];
  readonly integer?: ArrayLike<number | boolean>;
  readonly name?: string;
  readonly objectiveName?: string;
  readonly rowNames?: readonly string[];
  readonly colNames?: readonly string[];
}

const FIELDS =
  /* @__PURE__ */ "sense offset cost Q triangle A rowLower rowUpper colLower colUpper cones quadraticRows integer name objectiveName rowNames colNames".split(
    " ",
  );

interface Kind {
  readonly one: string;
  readonly many: string;
  readonly types: readonly string[];
}
const NAMES: Kind = { one: "a string", many: "strings", types: ["string"] };
const FLAGS: Kind = { one: "a boolean or a number", many: "flags", types: ["boolean", "number"] };

/** A validated problem that shares no array with its input. */
export function createProblem(input: ProblemInput): Problem {
  requireKnownKeys(input, FIELDS, "invalid-problem", "field");
  const cost = toVector(input.cost, "cost");
  const columns = cost.length;
  const hasRows = input.A !== undefined && !(Array.isArray(input.A) && input.A.length === 0);
  const A = toCsc(hasRows ? input.A : { rows: 0, columns, triplets: [] }, "A");
  const { Q, triangle, cones, quadraticRows, integer, name, objectiveName, rowNames, colNames } = input;
  const problem: Problem = {
    sense: input.sense ?? "minimize",
    offset: input.offset ?? 0,
    cost,
    A,
    rowLower: toBounds(input.rowLower ?? -Infinity, A.rows, "rowLower"),
    rowUpper: toBounds(input.rowUpper ?? Infinity, A.rows, "rowUpper"),
    colLower: toBounds(input.colLower ?? 0, columns, "colLower"),
    colUpper: toBounds(input.colUpper ?? Infinity, columns, "colUpper"),
    ...(Q !== undefined && { Q: triangle === undefined ? toCsc(Q, "Q") : mirror(toCsc(Q, "Q"), triangle) }),
    ...((cones !== undefined || quadraticRows !== undefined) && toConeFields(cones, quadraticRows, columns)),
    ...(integer !== undefined && {
      integer: new Uint8Array(toList(integer, "integer", FLAGS).map((flag) => (flag ? 1 : 0))),
    }),
    ...(name !== undefined && { name }),
    ...(objectiveName !== undefined && { objectiveName }),
    ...(rowNames !== undefined && { rowNames: toList(rowNames, "rowNames", NAMES) }),
    ...(colNames !== undefined && { colNames: toList(colNames, "colNames", NAMES) }),
  };
  validateProblem(problem);
  return problem;
}

export function toBounds(bounds: BoundsInput, length: number, label: string): Float64Array {
  return typeof bounds === "number" ? new Float64Array(length).fill(bounds) : toVector(bounds, label);
}

function toList<T>(values: ArrayLike<T>, label: string, kind: Kind): T[] {
  requireArray(values, label, kind.many);
  return Array.from(values, (value, k) => {
    if (kind.types.includes(typeof value)) return value;
    throw new MehrotraError("invalid-problem", `${label}[${k}] must be ${kind.one}, but is ${show(value)}.`);
  });
}

/** The symmetric matrix with the given triangle. The other triangle is not read. */
function mirror(Q: CscMatrix, triangle: string): CscMatrix {
  if (triangle !== "upper" && triangle !== "lower") {
    throw new MehrotraError("invalid-problem", `triangle must be "upper" or "lower", not ${show(triangle)}.`);
  }
  if (Q.rows !== Q.columns) return Q;
  const triplets: [number, number, number][] = [];
  for (let j = 0; j < Q.columns; j++) {
    for (let k = Q.colStart[j]; k < Q.colStart[j + 1]; k++) {
      const i = Q.rowIndex[k];
      if (i === j) triplets.push([i, j, Q.values[k]]);
      else if (i < j === (triangle === "upper")) triplets.push([i, j, Q.values[k]], [j, i, Q.values[k]]);
    }
  }
  return toCsc({ rows: Q.rows, columns: Q.columns, triplets }, "Q");
}
