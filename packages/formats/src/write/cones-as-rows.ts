import { type Cone, type Problem, type QuadraticRow, toQuadraticRow } from "@mehrotra/core";
import { quote, type Warnings } from "../diagnostics.js";

/**
 * The same problem for a format without cones. Each becomes a row after the others, `‖x‖² - t² ≤ 0` or `‖x‖² - 2uv ≤ 0`,
 * and lower bounds of 0 on t, u and v keep out the cone's mirror image.
 */
export function withConesAsRows(given: Problem, warnings: Warnings): Problem {
  const { cones, ...problem } = given;
  if (!cones) return given;
  const colLower = problem.colLower.slice();
  const rowNames = [...(problem.rowNames ?? Array.from(problem.rowLower, (_, i) => `c${i}`))];
  const quadraticRows = [...(problem.quadraticRows ?? [])];
  cones.forEach((cone, k) => {
    const { kind, members, name = `k${k}` } = cone;
    const leaders = members.subarray(0, kind === "rotated" ? 2 : 1);
    for (const j of leaders) colLower[j] = Math.max(colLower[j], 0);
    const isRow = members.length > leaders.length;
    if (isRow) quadraticRows.push(productsOf(cone, rowNames.push(name) - 1));
    warnings.add("cone-as-row", () => ({
      message: `the cone ${quote(name)} is written as ${isRow ? "a quadratic row and " : ""}lower bounds of 0`,
    }));
  });
  const extended = (bounds: Float64Array, added: number): Float64Array =>
    Float64Array.from(rowNames, (_, i) => bounds[i] ?? added);
  return {
    ...problem,
    A: { ...problem.A, rows: rowNames.length },
    rowLower: extended(problem.rowLower, -Infinity),
    rowUpper: extended(problem.rowUpper, 0),
    colLower,
    rowNames,
    ...(quadraticRows.length > 0 && { quadraticRows }),
  };
}

function productsOf({ kind, members }: Cone, row: number): QuadraticRow {
  const isRotated = kind === "rotated";
  const second = members.subarray(isRotated ? 1 : 0);
  const values = new Float64Array(second.length).fill(1).fill(isRotated ? -2 : -1, 0, 1);
  return toQuadraticRow({ row, first: second.with(0, members[0]), second, values });
}
