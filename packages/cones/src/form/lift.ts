import { multiply, type Point } from "@mehrotra/core";
import { headsOf } from "../geometry.js";
import { padded } from "./builder.js";
import type { Restated } from "./restated.js";

/** A point of the original, with the values and the duals that the added columns and rows must then have. */
export function lift(
  { original, problem, cones, rowCones, definitions }: Restated,
  point: Point,
  coneDuals: readonly ArrayLike<number>[] | undefined,
  isProof: boolean,
): Point {
  const { rows, columns } = original.A;
  const x = padded(point.x, problem.A.columns, 0);
  const duals = padded(point.duals, problem.A.rows, 0);
  const activity = new Float64Array(problem.A.rows);
  multiply(problem.A, x, activity);
  definitions.forEach((row, k) => {
    if (row >= rows) x[columns + k] = activity[row] - (isProof ? 0 : problem.rowLower[row]);
  });
  cones.forEach((cone, c) => {
    const { members } = cone;
    const heads = headsOf(cone);
    const rowCone = rowCones[c - cones.length + rowCones.length];
    const weight = rowCone ? -2 * rowCone.sign * point.duals[rowCone.products.row] : 0;
    if (rowCone?.squares) {
      // Along a ray, the squares must not grow.
      if (isProof) for (const j of members) x[j] = 0;
      x[members[0]] = members.reduce((sum, j, l) => (l < 2 ? sum : sum + x[j] ** 2), 0) / rowCone.size;
    } else if (rowCone) duals[rowCone.products.row] = 0;
    members.forEach((j, l) => {
      // A quadratic row's multiplier follows its gradient.
      const gradient = l < heads ? x[members[heads - 1 - l]] : -x[j];
      const row = definitions[j - columns];
      if (row >= rows) duals[row] = rowCone ? weight * gradient : (coneDuals?.[c]?.[l] ?? 0);
    });
  });
  return { x, duals };
}
