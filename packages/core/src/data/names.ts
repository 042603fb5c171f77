import type { Problem } from "./problem.js";

type Named = Pick<Problem, "rowNames" | "colNames">;

/** `row 3 ("labour")`. JSON quoting keeps control characters out of messages. */
export function describe(problem: Named, kind: "row" | "column", index: number): string {
  const name = nameOf(problem, kind, index);
  return name === undefined ? `${kind} ${index}` : `${kind} ${index} (${JSON.stringify(name)})`;
}

/** `cone 0 ("risk")`. */
export function describeCone(problem: Pick<Problem, "cones">, index: number): string {
  const name = problem.cones?.[index]?.name;
  return typeof name === "string" ? `cone ${index} (${JSON.stringify(name)})` : `cone ${index}`;
}

export function nameOf(problem: Named, kind: "row" | "column", index: number): string | undefined {
  return (kind === "row" ? problem.rowNames : problem.colNames)?.[index];
}
