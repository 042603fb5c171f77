import type { Point, Prepared, Problem, Solution } from "@mehrotra/core";

/** The latest optimum, with the names of its columns and rows. */
type NamedPoint = Point & Pick<Problem, "colNames" | "rowNames">;

/**
 * Solves one problem after another, each from the optimum before it, which is carried over by name. While only numbers
 * change, the ordering and the analysis are kept too. Problems with another `objectiveName` are kept apart.
 */
export function resolver<Options extends object, Result extends object>(
  prepare: (problem: Problem) => Prepared<Options, Result>,
): (problem: Problem, options?: Parameters<Prepared<Options, Result>["solve"]>[0]) => Solution & Result {
  const kept = new Map<string | undefined, { prepared: Prepared<Options, Result>; optimum?: NamedPoint }>();
  return (problem, given) => {
    const { objectiveName, colNames, rowNames } = problem;
    const last = kept.get(objectiveName);
    const prepared = last && renewed(last.prepared, problem) ? last.prepared : prepare(problem);
    const options: Record<string, unknown> = { ...given };
    const optimum = last?.optimum;
    if (optimum && (options.warmStart ?? true) === true) {
      const x = (absent: number): Float64Array => carried(optimum.x, optimum.colNames, colNames, absent);
      if (problem.integer && !options.relaxIntegers) options.start ??= x(Number.NaN);
      else options.warmStart = { x: x(0), duals: carried(optimum.duals, optimum.rowNames, rowNames, 0) };
    }
    kept.set(objectiveName, { prepared, optimum });
    const solution = prepared.solve(options as typeof given);
    if (solution.status !== "optimal") return solution;
    kept.set(objectiveName, {
      prepared,
      optimum: { x: solution.x.slice(), duals: solution.duals.slice(), colNames, rowNames },
    });
    return solution;
  };
}

/** False where more than numbers has changed. */
function renewed(prepared: Prepared, problem: Problem): boolean {
  const frame = ({ sense, A, Q, integer, cones, quadraticRows, rowNames, colNames }: Problem): unknown[] => {
    return [sense, A.colStart, A.rowIndex, Q?.colStart, Q?.rowIndex, integer, cones, quadraticRows, rowNames, colNames];
  };
  const old = prepared.problem;
  if (!isSame(frame(old), frame(problem))) return false;
  const { offset, cost, rowLower, rowUpper, colLower, colUpper, A, Q } = problem;
  // The scaling is kept only while the matrices are left alone.
  const aValues = isSame(old.A.values, A.values) ? undefined : A.values;
  const qValues = isSame(old.Q?.values, Q?.values) ? undefined : Q?.values;
  prepared.update({ offset, cost, rowLower, rowUpper, colLower, colUpper, aValues, qValues });
  return true;
}

function isSame(a: unknown, b: unknown): boolean {
  if (a === b || typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const [one, other] = [a, b].map((value) => ("length" in value ? value : Object.values(value)) as ArrayLike<unknown>);
  for (let k = 0; k < one.length; k++) if (one[k] !== other[k] && !isSame(one[k], other[k])) return false;
  return one.length === other.length;
}

function carried(
  values: Float64Array,
  from: readonly string[] = [],
  to: readonly string[] = [],
  absent: number,
): Float64Array {
  if (isSame(from, to)) return values;
  const byName = new Map(from.map((name, k) => [name, values[k]]));
  return Float64Array.from(to, (name) => byName.get(name) ?? absent);
}
